# SciPy: estimate k 0.396170747 0.00521779 1/min
# SciPy: profile 0.38357693 0.40912933
# SciPy: ssr 0.000258657482
# SciPy: aicc -64.441412
fluid: liquid
parameters: {k: 0.01 1/min}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: cstr, volume: 1 L}
fit:
  conditions: {tau: tau}
  measured: {C_A: CA}
  estimate: [k]
  data: [tank-by-tau.csv]
