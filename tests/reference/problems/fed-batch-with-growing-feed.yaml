title: A fed batch with substrate inhibition, whose feed grows exponentially
fluid: liquid
parameters: {growth: 0.1 1/h}
reactions:
  - equation: 2 S -> Cell
    rate: (0.4 1/h) * C_S * C_Cell / ((1 mM) + C_S + C_S^2 / (100 mM))
feed: {volumetric-flow: (5 mL/h) * exp(growth * t), concentrations: {S: 2 M}}
initial: {concentrations: {S: 10 mM, Cell: 20 mM}}
reactor: {type: semibatch, volume: 1 L}
until: V = 1.5 L
sweep:
  growth: {from: 0.1 1/h, to: 0.4 1/h, points: 3}
report:
  time: t in h
  cells: N_Cell in mmol
  most substrate: max(C_S) in mM
