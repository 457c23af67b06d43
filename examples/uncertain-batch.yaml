title: Will a cooled batch stay below 75 degC, and reach its conversion?
fluid: {phase: liquid, heat-capacity: 4 kJ/(L*K)}
parameters:
  k50: 0.02 1/min
  E: 70 kJ/mol
reactions:
  - equation: A -> B
    k: arrhenius(k50, E, 50 degC)
    heat-of-reaction: -90 kJ/mol
initial:
  temperature: 50 degC
  concentrations: {A: 2 mol/L}
reactor:
  type: batch
  volume: 1 m^3
  heat:
    UA: 5 kW/K
    coolant: {temperature: 50 degC}
time: 60 min
uncertainty:
  samples: 1000
  seed: 1
  inputs:
    k50: lognormal(0.02 1/min, 0.15)
    E: normal(70 kJ/mol, 3 kJ/mol)
    reactor.heat.UA: uniform(4 kW/K, 6 kW/K)
    reactor.heat.coolant.temperature: normal(50 degC, 1 degC)
report:
  conversion: X_A
  peak: max(T) in degC
  in specification: X_A > 0.9 and max(T) < 75 degC
