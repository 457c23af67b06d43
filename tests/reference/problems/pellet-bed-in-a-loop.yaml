title: A second-order reaction in porous spheres, with a separator that returns A
fluid: liquid
reactions: [{equation: A -> B, -r_A: (0.02 L/(mol*s)) * C_A^2}]
feed: {volumetric-flow: 1 L/s, concentrations: {A: 2 M}}
network:
  Bed:
    type: packed-bed
    from: [feed, S.back]
    volume: 80 L
    catalyst: {void-fraction: 0.4, particle-diameter: 3 mm, diffusivity: 2e-5 cm^2/s}
  S:
    type: separator
    fractions: {back: {A: 0.8, B: 0.1}, out: rest}
    volume-fractions: {back: 0.5, out: 0.5}
report:
  overall: X_A
  per pass: Bed.X_A
  effectiveness: Bed.eta_1
