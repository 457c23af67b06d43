# SciPy: estimate k 0.0797384493 0.000839031 M/min
# SciPy: estimate n 0.200282544 0.0178121
# SciPy: profile 0.077837533 0.081720642
# SciPy: ssr 0.000160508069
# SciPy: aicc -100.39751
fluid: liquid
parameters: {k: 0.05 M/min, n: 1}
reactions: [{equation: A -> B, rate: k * (C_A / (1 M))^n}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: CA}
  estimate: [k, n]
  data: [order-low.csv]
