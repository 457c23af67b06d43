# SciPy: estimate k 0.799560172 0.00147651 1/min
# SciPy: profile 0.79606881 0.80305153
# SciPy: ssr 0.0191671529
# SciPy: aicc -41.87199
fluid: liquid
parameters: {k: 1 1/min}
reactions: [{equation: A -> B, k: k}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {ln(C_A / (1 M)): y}
  estimate: [k]
  data: [logarithm-as-response.csv]
