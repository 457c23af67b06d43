title: The best temperature of a reversible, exothermic reaction in tanks of three sizes
fluid: liquid
reactions:
  - equation: A <=> R
    k: arrhenius(0.1 1/min, 48 kJ/mol, 25 degC)
    K: vant_hoff(300, -75 kJ/mol, 25 degC)
feed: {temperature: 25 degC, volumetric-flow: 250 L/min, concentrations: {A: 4 M}}
reactor: {type: cstr}
sweep:
  reactor.volume: [0.5 m^3, 2 m^3, 8 m^3]
design:
  vary: {reactor.temperature: [5 degC, 95 degC]}
  maximize: X_A
report:
  conversion: X_A
  temperature: T in K
