# SciPy: estimate k 0.39563053 0.00191961 1/min
# SciPy: profile 0.39096229 0.40035321
# SciPy: ssr 6.38281596e-05
# SciPy: aicc -74.236584
fluid: liquid
parameters: {k: 0.01 1/min}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: pfr, volume: 5 L}
fit:
  conditions: {tau: x}
  measured: {C_A: CA}
  estimate: [k]
  data: [tube-by-tau.csv]
