# SciPy: estimate E 50.0239482 0.06025 kJ/mol
# SciPy: estimate k0 30260309 705250 1/min
# SciPy: profile 49.896335 50.151712
# SciPy: ssr 1.22903516e-05
# SciPy: aicc -247.83293
fluid: liquid
parameters: {k0: 1e3 1/min, E: 80 kJ/mol}
reactions: [{equation: A -> B, k: 'arrhenius(k0, E)'}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {initial.temperature: T, t: t}
  measured: {C_A: CA}
  estimate: [E, k0]
  data: [unstated-conditions.csv]
