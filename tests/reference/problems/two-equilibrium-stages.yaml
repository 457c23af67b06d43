title: Two adiabatic stages at equilibrium, with a cooler between
fluid: {phase: gas, heat-capacity: 35 J/(mol*K)}
species: {I: {}}
reactions:
  - {equation: A + B <=> C + D, Kp: "vant_hoff(12, -40 kJ/mol, 400 degC)", heat-of-reaction: -40 kJ/mol}
feed: {temperature: 350 degC, pressure: 20 bar, molar-flows: {A: 15 kmol/h, B: 35 kmol/h, D: 30 kmol/h, I: 20 kmol/h}}
network:
  First: {type: equilibrium, heat: adiabatic}
  Cooler: {type: heater, temperature: 200 degC}
  Second: {type: equilibrium, heat: adiabatic}
sweep:
  Cooler.temperature: [200 degC, 250 degC]
report:
  first: First.X_A
  overall: X_A
  cooling: Cooler.Q in kW
