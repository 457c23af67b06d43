# SciPy: estimate k1 0.303236608 0.00321139 1/min
# SciPy: estimate k2 0.100455452 0.00216544 1/min
# SciPy: profile 0.29655803 0.31008651
# SciPy: ssr 0.0018750489
# SciPy: aicc -167.64763
# SciPy: lack-of-fit 0.336999
fluid: liquid
parameters: {k1: 1 1/min, k2: 1 1/min}
reactions: [{equation: A -> B, k: k1}, {equation: B -> C, k: k2}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: CA, C_B: CB}
  estimate: [k1, k2]
  data: [gaps-and-replicates.csv]
