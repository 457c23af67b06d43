# SciPy: estimate k 3.99502378 0.0160184 1/s
# SciPy: estimate D 0.30350903 0.00657757 mm^2/s
# SciPy: profile 3.9506297 4.0397893
# SciPy: ssr 0.00175180365
# SciPy: aicc -30.833213
fluid: liquid
parameters: {k: 1 1/s, D: 1 mm^2/s}
reactions: [{equation: A -> B, k: k}]
feed: {concentrations: {A: 1 M}}
reactor: {type: pellet, catalyst: {particle-diameter: 1 mm, diffusivity: D}}
fit:
  conditions: {reactor.catalyst.particle-diameter: d}
  measured: {k * eta_1: rate}
  estimate: [k, D]
  data: [pellet.csv]
