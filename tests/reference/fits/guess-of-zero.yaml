# SciPy: estimate k1 0.298726429 0.00392652 1/min
# SciPy: estimate k2 0.0999741372 0.00162457 1/min
# SciPy: profile 0.29042616 0.30730178
# SciPy: ssr 0.00158850389
# SciPy: aicc -139.48082
fluid: liquid
parameters: {k1: 0 1/min, k2: 0 1/min}
reactions: [{equation: A -> B, k: k1}, {equation: B -> C, k: k2}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: CA, C_B: CB}
  estimate: [k1, k2]
  data: [guess-of-zero.csv]
