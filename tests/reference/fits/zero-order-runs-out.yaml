# SciPy: estimate k 0.0897811014 0.000573921 M/min
# SciPy: profile 0.088424 0.091138203
# SciPy: ssr 0.000318186456
# SciPy: aicc -74.658516
fluid: liquid
parameters: {k: 0.02 M/min}
reactions: [{equation: A -> B, rate: k}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: CA}
  estimate: [k]
  data: [zero-order-runs-out.csv]
