# SciPy: estimate k 0.399708468 0.000983014 1/min
# SciPy: estimate Pe 3.93634047 0.0708341
# SciPy: profile 0.39719074 0.40224668
# SciPy: ssr 3.04800688e-06
# SciPy: aicc -88.52853
fluid: liquid
parameters: {k: 0.2 1/min, Pe: 10}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: pfr, volume: 3 L, peclet: Pe}
fit:
  conditions: {feed.volumetric-flow: v}
  measured: {C_A: CA}
  estimate: [k, Pe]
  data: [dispersion.csv]
