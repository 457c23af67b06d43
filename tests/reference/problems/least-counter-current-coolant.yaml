title: The least counter-current coolant that keeps a tube below 335 K
fluid: {phase: liquid, heat-capacity: 4 kJ/(L*K)}
reactions:
  - {equation: A -> B, k: "arrhenius(0.1 1/min, 50 kJ/mol, 320 K)", heat-of-reaction: -80 kJ/mol}
feed: {temperature: 320 K, volumetric-flow: 10 L/min, concentrations: {A: 2 M}}
reactor:
  type: pfr
  volume: 100 L
  heat:
    Ua: 10 kJ/(L*min*K)
    coolant: {temperature: 310 K, cp: 4.2 kJ/(kg*K), direction: counter-current}
design:
  vary: {reactor.heat.coolant.mass-flow: [10 kg/min, 100 kg/min]}
  such-that: [max(T) <= 335 K]
  minimize: reactor.heat.coolant.mass_flow
report:
  coolant: reactor.heat.coolant.mass_flow in kg/min
  conversion: X_A
