# SciPy: estimate k 0.100399169 0.000493014 1/min
# SciPy: profile 0.099240674 0.10157219
# SciPy: ssr 4.08503781
# SciPy: aicc 1.0231155
fluid: gas
parameters: {k: 1 1/min}
reactions: [{equation: A -> 2 B, k: k}]
initial: {temperature: 400 K, pressure: 2 bar, mole-fractions: {A: 1}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {P: {column: P, sigma: 0.01 barg}}
  estimate: [k]
  data: [gas-batch.csv]
