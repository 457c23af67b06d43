# SciPy: estimate k 0.402699151 0.00213821 1/min
# SciPy: profile 0.39766616 0.40777945
# SciPy: ssr 0.000126449226
# SciPy: aicc -82.04089
fluid: liquid
parameters: {k: 0.01 1/min}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: cstr, volume: 2 L}
initial: {concentrations: {A: 0 M}}
changes: [{at: 4 min, set: {feed.concentrations.A: 2 M}}]
fit:
  conditions: {t: t}
  measured: {C_A: CA}
  estimate: [k]
  data: [tank-with-a-change.csv]
