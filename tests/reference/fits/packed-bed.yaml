# SciPy: estimate k 0.10147335 0.000746664 L/(kg*min)
# SciPy: estimate a 0.0400355887 0.000202582 1/kg
# SciPy: profile 0.09982601 0.10314778
# SciPy: ssr 0.000323177267
# SciPy: aicc -117.26659
fluid: gas
parameters: {k: 1 L/(kg*min), a: 0.01 1/kg}
reactions: [{equation: A -> B, rate: k * C_A}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: packed-bed, catalyst: {mass: 20 kg}, pressure-drop: {alpha: a}}
fit:
  conditions: {W: W}
  measured: {X_A: X, P / start(P): y}
  estimate: [k, a]
  data: [packed-bed.csv]
