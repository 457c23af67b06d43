title: The least catalyst for three adiabatic beds with cooling between them
fluid: gas
species:
  A: {cp: 80 J/(mol*K)}
  B: {cp: 80 J/(mol*K)}
  N2: {cp: 30 J/(mol*K)}
parameters:
  k: arrhenius(0.02 mol/(kg*s*bar), 70 kJ/mol, 700 K)
  Kp: vant_hoff(20, -80 kJ/mol, 700 K)
reactions:
  - equation: A <=> B
    rate: k * (P_A - P_B / Kp)
    heat-of-reaction: -80 kJ/mol
feed:
  temperature: 680 K
  pressure: 2 bar
  molar-flows: {A: 1 mol/s, N2: 9 mol/s}
network:
  Bed1: {type: packed-bed, catalyst: {mass: 150 kg}, heat: adiabatic}
  Cooler1: {type: heater, temperature: 690 K}
  Bed2: {type: packed-bed, catalyst: {mass: 250 kg}, heat: adiabatic}
  Cooler2: {type: heater, temperature: 670 K}
  Bed3: {type: packed-bed, catalyst: {mass: 500 kg}, heat: adiabatic}
design:
  vary:
    Bed1.catalyst.mass: [10 kg, 2000 kg]
    Cooler1.temperature: [600 K, 850 K]
    Bed2.catalyst.mass: [10 kg, 2000 kg]
    Cooler2.temperature: [600 K, 850 K]
    Bed3.catalyst.mass: [10 kg, 2000 kg]
  such-that: [X_A = 0.94]
  minimize: W
report:
  catalyst: W in kg
  conversion: X_A
  hottest: max(T) in K
