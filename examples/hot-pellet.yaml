title: A hot catalyst pellet with three steady states
fluid: gas
species:
  N2: {}
reactions:
  - equation: A -> B
    k: arrhenius(0.04 1/s, 83 kJ/mol, 500 K)
    heat-of-reaction: -250 kJ/mol
feed:
  temperature: 500 K
  pressure: 10 bar
  mole-fractions: {A: 0.25, N2: 0.75}
reactor:
  type: pellet
  catalyst:
    particle-diameter: 6 mm
    diffusivity: 2e-6 m^2/s
    conductivity: 0.1 W/(m*K)
