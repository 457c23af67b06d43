# SciPy: estimate reactor.volume 59.6775225 0.715091 L
# SciPy: profile 57.946285 61.457817
# SciPy: ssr 0.000228735745
# SciPy: aicc -65.301973
fluid: liquid
parameters: {k: 0.01 1/min}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: cstr, volume: 1 L}
fit:
  conditions: {feed.volumetric-flow: v}
  measured: {C_A: CA}
  estimate: [reactor.volume]
  data: [tank-volume.csv]
