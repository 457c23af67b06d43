# SciPy: estimate UA 10.1212116 0.135924 W/K
# SciPy: estimate dH -81.0507747 0.692696 kJ/mol
# SciPy: profile 9.7962782 10.455832
# SciPy: ssr 3.63632849
# SciPy: aicc 5.6922638
fluid: {phase: liquid, heat-capacity: 4 kJ/(L*K)}
parameters: {UA: 1 W/K, dH: -30 kJ/mol}
reactions: [{equation: A -> B, k: 'arrhenius(0.1 1/min, 50 kJ/mol, 300 K)', heat-of-reaction: dH}]
initial: {temperature: 300 K, concentrations: {A: 1 M}}
reactor: {type: batch, volume: 1 L, heat: {UA: UA, coolant: {temperature: 300 K}}}
fit:
  conditions: {t: t}
  measured: {T - start(T): {column: T, sigma: 0.1 degC}}
  estimate: [UA, dH]
  data: [jacket-rise.csv]
