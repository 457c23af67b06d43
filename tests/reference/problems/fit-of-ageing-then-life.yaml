title: Fit the decay of a catalyst in a basket, and find its life at other flows
fluid: liquid
parameters: {k: 1 L/(g*h), kd: 1 1/h}
reactions: [{equation: A -> B, -r_A: k * C_A}]
feed: {volumetric-flow: 2 L/h, concentrations: {A: 1 M}}
initial: steady
reactor:
  type: cstr
  volume: 0.2 L
  catalyst: {mass: 5 g, deactivation: kd * activity}
until: X_A = 0.5
fit:
  data: fit-of-ageing-then-life.csv
  conditions: {t: time}
  measured: {C_A: CA}
  estimate: [k, kd]
sweep:
  feed.volumetric-flow: [1 L/h, 4 L/h]
report:
  life: t in h
  kd: kd in 1/h
