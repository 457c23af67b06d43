# SciPy: estimate k 0.599926845 0.000647054 1/min
# SciPy: profile 0.59856554 0.60132532
# SciPy: ssr 17.4873298
# SciPy: aicc 6.3452831
# SciPy: lack-of-fit 0.42918
fluid: liquid
parameters: {k: 1 1/min}
reactions: [{equation: A -> B, k: k}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: {column: CA, sigma: 3 %}}
  estimate: [k]
  data: [sigma-in-per-cent.csv]
