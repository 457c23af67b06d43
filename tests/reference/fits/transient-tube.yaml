# SciPy: estimate k 0.402240167 0.001532 1/min
# SciPy: profile 0.39863275 0.40587709
# SciPy: ssr 9.19540547e-05
# SciPy: aicc -84.589304
fluid: liquid
parameters: {k: 0.2 1/min}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: pfr, volume: 2.5 L}
initial: {concentrations: {A: 1 M}}
fit:
  conditions: {t: t}
  measured: {C_A: CA}
  estimate: [k]
  data: [transient-tube.csv]
