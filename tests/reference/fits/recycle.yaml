# SciPy: estimate k 0.394579318 0.00527576 1/min
# SciPy: profile 0.3819343 0.4076587
# SciPy: ssr 0.00036854
# SciPy: aicc -61.9631
fluid: liquid
parameters: {k: 0.01 1/min}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: pfr, volume: 3 L, recycle-ratio: 2}
fit:
  conditions: {feed.volumetric-flow: v}
  measured: {C_A: CA}
  estimate: [k]
  data: [recycle.csv]
