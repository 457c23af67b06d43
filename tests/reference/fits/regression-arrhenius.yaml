# SciPy: estimate E 74.8919055 0.0504079 kJ/mol
# SciPy: estimate A 959499791 1.82908e+07 1/s
# SciPy: profile 74.751803 75.031932
# SciPy: ssr 0.319321002
# SciPy: aicc 0.40009274
parameters: {A: 1 1/s, E: 10 kJ/mol}
fit:
  conditions: {T: T}
  measured: {'arrhenius(A, E)': {column: k, sigma: 1 %}}
  estimate: [E, A]
  data: [regression-arrhenius.csv]
