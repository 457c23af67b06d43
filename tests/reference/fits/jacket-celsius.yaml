# SciPy: estimate UA 9.94453667 0.189899 W/K
# SciPy: estimate dH -79.5486323 0.964256 kJ/mol
# SciPy: profile 9.4888084 10.419535
# SciPy: ssr 7.14713562
# SciPy: aicc 11.098161
fluid: {phase: liquid, heat-capacity: 4 kJ/(L*K)}
parameters: {UA: 1 W/K, dH: -30 kJ/mol}
reactions: [{equation: A -> B, k: 'arrhenius(0.1 1/min, 50 kJ/mol, 300 K)', heat-of-reaction: dH}]
initial: {temperature: 300 K, concentrations: {A: 1 M}}
reactor: {type: batch, volume: 1 L, heat: {UA: UA, coolant: {temperature: 300 K}}}
fit:
  conditions: {t: t}
  measured: {T: {column: T, sigma: 0.1 degC}}
  estimate: [UA, dH]
  data: [jacket-celsius.csv]
