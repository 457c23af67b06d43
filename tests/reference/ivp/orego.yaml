# The Oregonator in its scaled variables, whose scales become the coefficients of its five steps.
title: OREGO
fluid: liquid
parameters: {s: 77.27, q: 8.375e-6, k1: 1 1/s, k2: 1 1/(M*s)}
reactions:
  - {equation: Y -> 5970.6529 X, rate: k1 / s * C_Y}  # 5970.6529 = s^2
  - {equation: 5970.6529 X + Y -> Spent, rate: k2 / s * C_X * C_Y}
  - {equation: X -> 78.27 X + 0.161 Z, rate: k1 * C_X}
  - {equation: X -> Spent, rate: k2 * s * q * C_X^2}
  - {equation: 12.44047 Z -> Y, rate: k1 / s * C_Z}  # 12.44047 = 0.161 s
initial:
  concentrations: {X: 1 M, Y: 2 M, Z: 3 M}
reactor: {type: batch}
time: 360 s
report:
  y1: C_X in M  # published end: 0.1000814870318523e1
  y2: C_Y in M  # published end: 0.1228178521549917e4
  y3: C_Z in M  # published end: 0.1320554942846706e3
