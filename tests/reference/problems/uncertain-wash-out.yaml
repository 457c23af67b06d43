title: How long do three tanks take to wash out, when the flow is uncertain?
fluid: liquid
reactions: [{equation: A -> B, k: 0.02 1/min}]
feed: {volumetric-flow: 10 L/min, concentrations: {A: 0 M}}
initial: {concentrations: {A: 1 M}}
reactor: {type: cstr, volume: 50 L, series: 3}
until: C_A = 0.01 M
uncertainty:
  samples: 2000
  inputs:
    feed.volumetric-flow: uniform(5 L/min, 15 L/min)
report:
  time: t in min
  within 40 min: t < 40 min
