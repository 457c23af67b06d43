# SciPy: estimate k1 0.298244718 0.00293208 1/min
# SciPy: estimate k2 0.100337476 0.00122036 1/min
# SciPy: profile 0.29200127 0.30464248
# SciPy: ssr 0.000888557509
# SciPy: aicc -148.776
fluid: liquid
parameters: {k1: 3e3 1/min, k2: 1e-6 1/min}
reactions: [{equation: A -> B, k: k1}, {equation: B -> C, k: k2}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: CA, C_B: CB}
  estimate: [k1, k2]
  data: [guesses-off-both-ways.csv]
