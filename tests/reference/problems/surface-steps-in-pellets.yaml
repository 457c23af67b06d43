title: A basket of slabs whose surface reaction is inhibited by its reactant
fluid: gas
species: {N2: {}}
reactions:
  - equation: A -> B
    steps:
      - {equation: A + * <=> A*, K: 2 1/bar}
      - {equation: A* + * -> B* + *, k: 0.4 mol/(kg*s)}
      - {equation: B* -> B + *}
feed: {temperature: 500 K, pressure: 2 bar, molar-flows: {A: 0.01 mol/s, N2: 0.01 mol/s}}
reactor:
  type: cstr
  catalyst: {shape: slab, particle-diameter: 1 mm, particle-density: 1.5 g/cm^3, diffusivity: 0.005 cm^2/s}
until: X_A = 0.6
report:
  catalyst: W in g
  effectiveness: eta_1
