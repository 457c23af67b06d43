# SciPy: estimate k 0.100012458 0.0016879 1/min
# SciPy: profile 0.096105229 0.10409004
# SciPy: ssr 0.00120697917
# SciPy: aicc -63.992609
fluid: liquid
parameters: {k: 1e7 1/min}
reactions: [{equation: A -> B, k: k}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: CA}
  estimate: [k]
  data: [guess-far-too-high.csv]
