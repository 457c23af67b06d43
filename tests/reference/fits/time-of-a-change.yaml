# SciPy: estimate k 0.398227814 0.00232693 1/min
# SciPy: estimate when 3.78963099 0.0166148 min
# SciPy: profile 0.39255933 0.40394688
# SciPy: ssr 0.000100101443
# SciPy: aicc -78.310144
fluid: liquid
parameters: {k: 0.2 1/min, when: 3.3 min}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: cstr, volume: 2 L}
initial: {concentrations: {A: 0 M}}
changes: [{at: when, set: {feed.concentrations.A: 2 M}}]
fit:
  conditions: {t: t}
  measured: {C_A: CA}
  estimate: [k, when]
  data: [time-of-a-change.csv]
