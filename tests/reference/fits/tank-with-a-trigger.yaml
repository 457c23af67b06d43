# SciPy: estimate k 0.39851238 0.0017116 1/min
# SciPy: profile 0.39447589 0.40257295
# SciPy: ssr 0.000145943842
# SciPy: aicc -80.893842
fluid: liquid
parameters: {k: 0.01 1/min}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: cstr, volume: 2 L}
initial: {concentrations: {A: 0 M}}
changes: [{when: C_A > 0.4 M, set: {feed.concentrations.A: 2 M}}]
fit:
  conditions: {t: t}
  measured: {C_A: CA}
  estimate: [k]
  data: [tank-with-a-trigger.csv]
