# SciPy: estimate k 0.0998142339 0.00108997 1/min
# SciPy: estimate initial.concentrations.A 2.4958435 0.0133693 M
# SciPy: profile 0.097172878 0.1025113
# SciPy: ssr 0.00130117646
# SciPy: aicc -57.791424
fluid: liquid
parameters: {k: 1 1/min}
reactions: [{equation: A -> B, k: k}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: CA}
  estimate: [k, initial.concentrations.A]
  data: [initial-value.csv]
