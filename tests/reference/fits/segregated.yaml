# SciPy: estimate k 0.401480803 0.00122603 1/min
# SciPy: estimate n 3.44180215 0.0512546
# SciPy: profile 0.39809226 0.40491007
# SciPy: ssr 3.45534323e-06
# SciPy: aicc -68.204089
fluid: liquid
parameters: {k: 0.2 1/min, n: 2, m: 1 min}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: segregated, rtd: {tanks: n, mean: m}}
fit:
  conditions: {m: m}
  measured: {C_A: CA}
  estimate: [k, n]
  data: [segregated.csv]
