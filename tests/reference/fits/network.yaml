# SciPy: estimate k 0.400979153 0.00186001 1/min
# SciPy: estimate f 0.250803655 0.00463723
# SciPy: profile 0.3969516 0.40504807
# SciPy: ssr 0.00014711649
# SciPy: aicc -152.0868
fluid: liquid
parameters: {k: 0.01 1/min, f: 0.5}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
network:
  S: {type: splitter, fractions: {by: f, on: rest}}
  R1: {type: cstr, volume: 2 L, from: S.on}
  R2: {type: pfr, volume: 1 L, from: [R1, S.by]}
fit:
  conditions: {feed.volumetric-flow: v}
  measured: {C_A: CA, R1.C_A: C1}
  estimate: [k, f]
  data: [network.csv]
