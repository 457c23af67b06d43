title: Start-up of a cooled stirred tank, and a warmer feed once it has settled
fluid: {phase: liquid, heat-capacity: 4 kJ/(L*K)}
reactions:
  - equation: A -> B
    k: arrhenius(0.2 1/min, 60 kJ/mol, 320 K)
    heat-of-reaction: -70 kJ/mol
feed:
  temperature: 305 K
  volumetric-flow: 20 L/min
  concentrations: {A: 2 mol/L}
initial:
  temperature: 295 K
  concentrations: {A: 0 mol/L}
reactor:
  type: cstr
  volume: 200 L
  heat:
    UA: 1.5 kW/K
    coolant: {temperature: 300 K, mass-flow: 30 kg/min, cp: 4.18 kJ/(kg*K), mass: 40 kg}
changes:
  - {at: 90 min, set: {feed.temperature: 315 K}}
time: 180 min
