# SciPy: estimate k1 0.291470425 0.00302565 1/min
# SciPy: estimate k2 0.0987141409 0.00113535 1/min
# SciPy: profile 0.28532526 0.29779213
# SciPy: ssr 0.0029354914
# SciPy: aicc -249.56638
# SciPy: lack-of-fit 0.463547
fluid: liquid
parameters: {k1: 1 1/min, k2: 1 1/min}
reactions: [{equation: A -> B, k: k1}, {equation: B -> C, k: k2}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: CA, C_B: CB}
  estimate: [k1, k2]
  data: [several-files-1.csv, several-files-2.csv]
