# SciPy: estimate k 0.0975569921 0.0011364 1/min
# SciPy: profile 0.094914852 0.1002773
# SciPy: ssr 0.000576911804
# SciPy: aicc -69.898102
fluid: liquid
parameters: {k: 1e-9 1/min}
reactions: [{equation: A -> B, k: k}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: CA}
  estimate: [k]
  data: [guess-far-too-low.csv]
