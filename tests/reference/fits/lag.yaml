# SciPy: estimate k 0.202453668 0.00247215 1/min
# SciPy: estimate lag 3.01355215 0.0349389 min
# SciPy: profile 0.19652456 0.20855432
# SciPy: ssr 0.000144179426
# SciPy: aicc -75.391149
fluid: liquid
parameters: {k: 1 1/min, lag: 1.5 min}
reactions: [{equation: A -> B, rate: 'if(t > lag, k, 0) * C_A'}]
initial: {concentrations: {A: 1 M}}
reactor: {type: batch}
fit:
  conditions: {t: t}
  measured: {C_A: CA}
  estimate: [k, lag]
  data: [lag.csv]
