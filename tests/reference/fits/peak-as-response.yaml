# SciPy: estimate k1 0.303039137 0.00115321 1/min
# SciPy: profile 0.29985643 0.30626025
# SciPy: ssr 6.11351791e-05
# SciPy: aicc -46.559305
fluid: liquid
parameters: {k1: 1 1/min, k2: 0.1 1/min}
reactions: [{equation: A -> B, k: k1}, {equation: B -> C, k: k2}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
time: 60 min
fit:
  conditions: {initial.concentrations.A: CA0}
  measured: {max(C_B): peak}
  estimate: [k1]
  data: [peak-as-response.csv]
