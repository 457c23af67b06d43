# SciPy: estimate Ua 39.7110731 0.250533 W/(L*K)
# SciPy: profile 39.022258 40.413555
# SciPy: ssr 0.110386036
# SciPy: aicc -9.0660478
fluid: {phase: liquid, heat-capacity: 4 kJ/(L*K)}
parameters: {Ua: 5 W/(L*K)}
reactions: [{equation: A -> B, k: 1 1/min, heat-of-reaction: 0 J/mol}]
feed: {temperature: 350 K, volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor:
  type: pfr
  volume: 2 L
  heat: {Ua: Ua, coolant: {temperature: 300 K, mass-flow: 2 kg/min, cp: 4 kJ/(kg*K), direction: counter-current}}
fit:
  conditions: {feed.volumetric-flow: v}
  measured: {T: T}
  estimate: [Ua]
  data: [counter-current.csv]
