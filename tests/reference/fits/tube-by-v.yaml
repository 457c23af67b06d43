# SciPy: estimate k 0.397295039 0.00349536 1/min
# SciPy: profile 0.38884654 0.4059227
# SciPy: ssr 0.000209896035
# SciPy: aicc -65.903659
fluid: liquid
parameters: {k: 0.01 1/min}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: pfr, volume: 5 L}
fit:
  conditions: {V: x}
  measured: {C_A: CA}
  estimate: [k]
  data: [tube-by-v.csv]
