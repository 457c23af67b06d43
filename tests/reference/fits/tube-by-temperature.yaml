# SciPy: estimate k 0.401713705 0.00153549 1/min
# SciPy: estimate E 59.677533 0.3175 kJ/mol
# SciPy: profile 0.39747013 0.4060028
# SciPy: ssr 2.44123885e-05
# SciPy: aicc -56.473076
fluid: liquid
parameters: {k: 1 1/min, E: 20 kJ/mol}
reactions: [{equation: A -> B, k: 'arrhenius(k, E, 320 K)'}]
feed: {temperature: 300 K, volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: pfr, volume: 2 L}
fit:
  conditions: {T: T}
  measured: {C_A: CA}
  estimate: [k, E]
  data: [tube-by-temperature.csv]
