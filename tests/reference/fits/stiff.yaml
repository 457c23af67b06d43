# SciPy: estimate k1 0.0407096936 0.00133125 1/s
# SciPy: estimate k3 10236.0832 376.119 1/(M*s)
# SciPy: profile 0.037632446 0.044165489
# SciPy: ssr 3.11939898e-05
# SciPy: aicc -87.637813
fluid: liquid
parameters: {k1: 0.1 1/s, k3: 1e3 1/(M*s)}
reactions: [{equation: A -> B, k: k1}, {equation: 2 B -> B + C, k: 3e7 1/(M*s)}, {equation: B + C -> A + C, k: k3}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: CA}
  estimate: [k1, k3]
  data: [stiff.csv]
