# SciPy: estimate k 0.0401585524 0.000236859 1/min
# SciPy: profile 0.039585116 0.040740911
# SciPy: ssr 9.1098613e-05
# SciPy: aicc -71.746347
fluid: liquid
parameters: {k: 0.01 1/min}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: pfr, length: 5 m, diameter: 1 dm, tubes: 2}
fit:
  conditions: {z: x}
  measured: {C_A: CA}
  estimate: [k]
  data: [tube-by-z.csv]
