# SciPy: estimate k 0.393687681 0.00310839 1/min
# SciPy: profile 0.38616864 0.40135848
# SciPy: ssr 0.000133086172
# SciPy: aicc -69.092967
fluid: liquid
parameters: {k: 0.01 1/min}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: cstr, volume: 1 L, series: 3}
fit:
  conditions: {feed.volumetric-flow: v}
  measured: {C_A: CA}
  estimate: [k]
  data: [tanks-in-series.csv]
