# SciPy: estimate k 0.121395119 0.00184186 M/min
# SciPy: estimate n 0.507218595 0.0216512
# SciPy: profile 0.1172812 0.12574322
# SciPy: ssr 0.000334515046
# SciPy: aicc -93.054138
fluid: liquid
parameters: {k: 0.05 M/min, n: 1}
reactions: [{equation: A -> B, rate: k * (C_A / (1 M))^n}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: CA}
  estimate: [k, n]
  data: [order-half.csv]
