title: Ignition, extinction and oscillation of a cooled stirred tank
# The tank of Henson and Seborg, Nonlinear Process Control.
fluid: {phase: liquid, density: 1000 g/L, heat-capacity: 0.239 J/(g*K)}
reactions:
  - equation: A -> B
    k: arrhenius(7.2e10 1/min, R * (8750 K))
    heat-of-reaction: -50 kJ/mol
feed:
  temperature: 350 K
  volumetric-flow: 100 L/min
  concentrations: {A: 1 mol/L}
reactor:
  type: cstr
  volume: 100 L
  heat:
    UA: 50 kJ/(min*K)
    coolant: {temperature: 300 K}
sweep:
  reactor.heat.coolant.temperature: {from: 294 K, to: 310 K, points: 9}
report:
  temperature: T in K
  conversion: X_A
