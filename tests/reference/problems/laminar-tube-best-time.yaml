title: The mean time in a laminar tube that gives the most intermediate
fluid: liquid
reactions:
  - {equation: A -> R, k: 0.3 1/min}
  - {equation: R -> S, k: 0.1 1/min}
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: segregated, rtd: {laminar: 5 min}}
design:
  vary: {reactor.rtd.laminar: [1 min, 30 min]}
  maximize: C_R
report:
  most: C_R in M
  time: tau in min
