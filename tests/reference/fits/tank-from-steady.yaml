# SciPy: estimate k 0.40185164 0.000909959 1/min
# SciPy: profile 0.39970457 0.40400826
# SciPy: ssr 4.26694576e-05
# SciPy: aicc -90.73175
fluid: liquid
parameters: {k: 0.01 1/min}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: cstr, volume: 2 L}
initial: steady
changes: [{at: 1.5 min, set: {feed.concentrations.A: 2 M}}]
fit:
  conditions: {t: t}
  measured: {C_A: CA}
  estimate: [k]
  data: [tank-from-steady.csv]
