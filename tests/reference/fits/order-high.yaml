# SciPy: estimate k 0.400444238 0.00926959 M/min
# SciPy: estimate n 2.3119882 0.0311394
# SciPy: profile 0.37999183 0.42253001
# SciPy: ssr 0.000274052465
# SciPy: aicc -95.047761
fluid: liquid
parameters: {k: 0.05 M/min, n: 1}
reactions: [{equation: A -> B, rate: k * (C_A / (1 M))^n}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: CA}
  estimate: [k, n]
  data: [order-high.csv]
