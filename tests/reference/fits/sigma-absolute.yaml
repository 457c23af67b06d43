# SciPy: estimate k1 0.301515062 0.00229813 1/min
# SciPy: estimate k2 0.106293816 0.00326388 1/min
# SciPy: profile 0.29705353 0.30605914
# SciPy: ssr 25.7008944
# SciPy: aicc 30.623971
fluid: liquid
parameters: {k1: 1 1/min, k2: 1 1/min}
reactions: [{equation: A -> B, k: k1}, {equation: B -> C, k: k2}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: {column: CA, sigma: 5 mmol/L}, C_B: {column: CB, sigma: 0.02 M}}
  sigma-is: absolute
  estimate: [k1, k2]
  data: [sigma-absolute.csv]
