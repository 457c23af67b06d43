title: From a stirred tank to plug flow, by the Péclet number
fluid: liquid
reactions:
  - equation: A -> B
    -r_A: (0.5 L/(mol*min)) * C_A^2
feed:
  volumetric-flow: 10 L/min
  concentrations: {A: 2 mol/L}
reactor:
  type: pfr
  volume: 60 L
  peclet: 10
sweep:
  reactor.peclet: {from: 0.01, to: 10000, points: 7, spacing: log}
report:
  conversion: X_A
