# SciPy: estimate k 0.0989111784 0.00126622 1/min
# SciPy: profile 0.095972597 0.10194584
# SciPy: ssr 6.95515605
# SciPy: aicc 5.2803338
fluid: liquid
parameters: {k: 1 1/min}
reactions: [{equation: A -> B, k: k}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {X_A: X}
  estimate: [k]
  data: [conversion-in-per-cent.csv]
