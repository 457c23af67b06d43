# SciPy: estimate k1 0.300512033 0.0120138 1/min
# SciPy: estimate k2 0.12 0.00601598 1/min
# SciPy: ssr 0.0142338455
# SciPy: aicc -104.39554
fluid: liquid
parameters: {k1: 1 1/min, k2: 0.5 1/min}
reactions: [{equation: A -> B, k: k1}, {equation: B -> C, k: k2}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: CA, C_B: CB}
  estimate: {k1: , k2: [0.12 1/min, 1 1/min]}
  data: [active-bound.csv]
