# SciPy: estimate k 0.0992983878 0.00168572 1/min
# SciPy: estimate initial.concentrations.B 0.199613226 0.00467223 M
# SciPy: profile 0.095350406 0.10344603
# SciPy: ssr 0.000116873225
# SciPy: aicc -77.070898
fluid: liquid
parameters: {k: 1 1/min}
reactions: [{equation: A -> B, k: k}]
initial: {concentrations: {A: 1 M, B: 0 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_B: CB}
  estimate: [k, initial.concentrations.B]
  data: [initial-trace-of-product.csv]
