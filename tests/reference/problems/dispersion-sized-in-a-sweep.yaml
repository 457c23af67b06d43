title: The length for 95 % conversion, with more and more axial dispersion
fluid: liquid
reactions: [{equation: A -> B, k: 0.25 1/min}]
feed: {volumetric-flow: 2 L/min, concentrations: {A: 1 M}}
reactor: {type: pfr, diameter: 10 cm}
until: X_A = 0.95
sweep:
  reactor.dispersion: [1 cm^2/s, 30 cm^2/s, 1000 cm^2/s]
report:
  length: z in m
