# SciPy: estimate k 0.10065417 0.000962244 1/min
# SciPy: profile 0.098399225 0.10293241
# SciPy: ssr 8.65395934e-06
# SciPy: aicc -103.49548
fluid: liquid
parameters: {k: 1 1/min}
reactions: [{equation: A -> B, k: k}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {-r_A: r}
  estimate: [k]
  data: [rate-as-response.csv]
