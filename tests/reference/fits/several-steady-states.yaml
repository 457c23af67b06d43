# SciPy: estimate k 1.00039648 0.000671081 1/min
# SciPy: estimate KA 1.00018621 0.000496639 1/M
# SciPy: profile 0.99868468 1.0021359
# SciPy: ssr 5.99304485e-05
# SciPy: aicc -67.677652
fluid: liquid
parameters: {k: 0.8 1/min, KA: 1.2 1/M}
reactions: [{equation: A -> B, rate: k * C_A / (1 + KA * C_A)^2}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 10 M}}
reactor: {type: cstr, volume: 1 L}
fit:
  conditions: {tau: tau}
  measured: {C_A: CA}
  estimate: [k, KA]
  data: [several-steady-states.csv]
