# The response of a plant to light. Source stands for the constant supply of Y1, and Sink for what Y7 loses.
title: HIRES
fluid: liquid
reactions:
  - {equation: Y1 -> Y2, k: 1.71 1/s}
  - {equation: Y2 -> Y1, k: 0.43 1/s}
  - {equation: Y3 -> Y1, k: 8.32 1/s}
  - {equation: Y2 -> Y4, k: 8.32 1/s}
  - {equation: Y3 -> Y4, k: 1.71 1/s}
  - {equation: Y4 -> Y3, k: 0.43 1/s}
  - {equation: Y5 -> Y3, k: 0.035 1/s}
  - {equation: Y4 -> Y6, k: 0.69 1/s}
  - {equation: Y5 -> Y6, k: 1.71 1/s}
  - {equation: Y6 -> Y5, k: 0.43 1/s}
  - {equation: Y6 + Y8 -> Y7, k: 280 1/(M*s)}
  - {equation: Y7 -> Y5 + Y8, k: 0.43 1/s}
  - {equation: Y7 -> Y6 + Y8, k: 0.69 1/s}
  - {equation: Y7 -> Sink + Y8, k: 0.69 1/s}
  - {equation: Source -> Source + Y1, k: 0.0007 1/s}
initial:
  concentrations: {Y1: 1 M, Y8: 0.0057 M, Source: 1 M}
reactor: {type: batch}
time: 321.8122 s
report:
  y1: C_Y1 in M  # published end: 0.7371312573325668e-3
  y2: C_Y2 in M  # published end: 0.1442485726316185e-3
  y3: C_Y3 in M  # published end: 0.5888729740967575e-4
  y4: C_Y4 in M  # published end: 0.1175651343283149e-2
  y5: C_Y5 in M  # published end: 0.2386356198831331e-2
  y6: C_Y6 in M  # published end: 0.6238968252742796e-2
  y7: C_Y7 in M  # published end: 0.2849998395185769e-2
  y8: C_Y8 in M  # published end: 0.2850001604814231e-2
