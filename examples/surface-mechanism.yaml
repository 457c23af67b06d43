title: A bed of porous pellets, with a rate law derived from its steps
fluid: gas
species:
  N2: {}
reactions:
  - equation: A <=> B + C
    steps:
      - {equation: A + * <=> A*, K: 2 1/bar}
      - {equation: A* <=> B* + C, K: 4 bar, k: 0.02 mol/(kg*s)}
      - {equation: B* <=> B + *, K: 0.5 bar}
feed:
  temperature: 600 K
  pressure: 2 bar
  molar-flows: {A: 0.2 mol/s, N2: 0.8 mol/s}
reactor:
  type: packed-bed
  catalyst:
    particle-diameter: 5 mm
    particle-density: 1200 kg/m^3
    diffusivity: 1e-6 m^2/s
    film-coefficient: 0.08 m/s
until: X_A = 0.8
report:
  catalyst: W in kg
  effectiveness at the inlet: start(eta_1)
  effectiveness at the outlet: eta_1
