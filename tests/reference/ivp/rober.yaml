# Robertson's autocatalytic reaction.
title: ROBER
fluid: liquid
reactions:
  - {equation: A -> B, k: 0.04 1/s}
  - {equation: 2 B -> B + C, k: 3e7 1/(M*s)}
  - {equation: B + C -> A + C, k: 1e4 1/(M*s)}
initial:
  concentrations: {A: 1 M}
reactor: {type: batch}
time: 1e11 s
report:
  y1: C_A in M  # published end: 0.2083340149701255e-7
  y2: C_B in M  # published end: 0.8333360770334713e-13
  y3: C_C in M  # published end: 0.9999999791665050
