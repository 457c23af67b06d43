# SciPy: estimate k 0.403668635 0.00459167 1/min
# SciPy: profile 0.39204401 0.41563215
# SciPy: ssr 0.00039535586
# SciPy: aicc -49.764903
fluid: liquid
parameters: {k: 0.01 1/min}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: pfr, volume: 20 L}
fit:
  conditions: {tau: x, feed.volumetric-flow: v}
  measured: {C_A: CA}
  estimate: [k]
  data: [tube-by-tau-and-flow.csv]
