# SciPy: estimate k 2.99188186 0.0396847 L/(kg*min)
# SciPy: estimate kd 0.199625325 0.00272826 1/min
# SciPy: profile 2.896593 3.0905787
# SciPy: ssr 5.64629385e-05
# SciPy: aicc -82.890941
fluid: liquid
parameters: {k: 1 L/(kg*min), kd: 0.01 1/min}
reactions: [{equation: A -> B, rate: k * C_A}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: cstr, volume: 2 L, catalyst: {mass: 1 kg, deactivation: kd * activity}}
initial: {concentrations: {A: 0 M}}
fit:
  conditions: {t: t}
  measured: {C_A: CA}
  estimate: [k, kd]
  data: [ageing-catalyst.csv]
