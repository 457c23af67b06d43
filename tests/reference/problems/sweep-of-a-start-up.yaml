title: The overshoot of a jacketed tank at start-up, for three sizes of jacket
fluid: {phase: liquid, density: 0.9 g/cm^3, heat-capacity: 3.5 J/(g*K)}
reactions:
  - equation: A -> B
    k: arrhenius(0.05 1/min, 14 kcal/mol, 30 degC)
    heat-of-reaction: -20 kcal/mol
feed: {temperature: 30 degC, volumetric-flow: 20 L/min, concentrations: {A: 2 M}}
initial: {temperature: 40 degC, concentrations: {A: 1.5 M}}
reactor:
  type: cstr
  volume: 200 L
  heat:
    coolant: {temperature: 20 degC, mass-flow: 50 kg/min, cp: 4.18 kJ/(kg*K), mass: 40 kg}
time: 1 h
sweep:
  reactor.heat.UA: [0.5 kW/K, 1 kW/K, 2 kW/K]
report:
  peak: max(T) in K
  when: at_max(t, T) in min
  heat: integral(Q) in MJ
