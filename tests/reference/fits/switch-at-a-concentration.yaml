# SciPy: estimate k 0.141516795 0.00154503 1/min
# SciPy: profile 0.13788228 0.14520098
# SciPy: ssr 0.000258930778
# SciPy: aicc -76.307131
fluid: liquid
parameters: {k: 0.2 1/min}
reactions: [{equation: A -> B, rate: 'if(C_A > 0.5 M, k, k / 4) * C_A'}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: CA}
  estimate: [k]
  data: [switch-at-a-concentration.csv]
