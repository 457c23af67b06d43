# SciPy: estimate K1 3.94920803 0.0364382
# SciPy: estimate dH -30.1360576 0.178983 kJ/mol
# SciPy: profile 3.8498865 4.0524855
# SciPy: ssr 2.55398887e-05
# SciPy: aicc -56.202171
fluid: liquid
parameters: {K1: 100, dH: -5 kJ/mol}
reactions: [{equation: A <=> B, k: 1 1/s, K: 'vant_hoff(K1, dH, 300 K)'}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: equilibrium}
fit:
  conditions: {feed.temperature: T}
  measured: {X_A: X}
  estimate: [K1, dH]
  data: [equilibrium.csv]
