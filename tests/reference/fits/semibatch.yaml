# SciPy: estimate k 0.399956126 0.00416762 1/(M*min)
# SciPy: profile 0.39120471 0.40896025
# SciPy: ssr 0.000164518737
# SciPy: aicc -178.83812
fluid: liquid
parameters: {k: 1e-3 1/(M*min)}
reactions: [{equation: A + B -> C, k: k}]
initial: {concentrations: {A: 1 M}}
reactor: {type: semibatch, volume: 1 L}
feed: {concentrations: {B: 2 M}}
fit:
  conditions: {t: t, feed.volumetric-flow: v}
  measured: {C_A: CA}
  estimate: [k]
  data: [semibatch.csv]
