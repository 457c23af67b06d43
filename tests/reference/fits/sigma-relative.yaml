# SciPy: estimate k1 0.298773651 0.00219498 1/min
# SciPy: estimate k2 0.0996481375 0.00293441 1/min
# SciPy: profile 0.29410283 0.3035353
# SciPy: ssr 13.0725386
# SciPy: aicc 4.7668003
fluid: liquid
parameters: {k1: 1 1/min, k2: 1 1/min}
reactions: [{equation: A -> B, k: k1}, {equation: B -> C, k: k2}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: {column: CA, sigma: 5 mmol/L}, C_B: {column: CB, sigma: 0.02 M}}
  estimate: [k1, k2]
  data: [sigma-relative.csv]
