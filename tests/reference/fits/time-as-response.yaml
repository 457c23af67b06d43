# SciPy: estimate k 0.0998646699 0.000440061 1/(M*min)
# SciPy: profile 0.098657639 0.10110161
# SciPy: ssr 0.0422403553
# SciPy: aicc -13.869086
fluid: liquid
parameters: {k: 1 1/(M*min)}
reactions: [{equation: A -> B, rate: k * C_A^2}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
until: X_A = 0.5
fit:
  conditions: {initial.concentrations.A: CA0}
  measured: {t: half}
  estimate: [k]
  data: [time-as-response.csv]
