title: A cooled bed of hot pellets, with two reactions and pressure drop
fluid: {phase: gas, heat-capacity: 35 J/(mol*K), viscosity: 0.03 cP}
species:
  A: {molar-mass: 56 g/mol}
  B: {molar-mass: 56 g/mol}
  C: {molar-mass: 56 g/mol}
  N2: {molar-mass: 28 g/mol}
reactions:
  - equation: A -> B
    k: arrhenius(0.002 m^3/(kg*s), 80 kJ/mol, 600 K)
    heat-of-reaction: -80 kJ/mol
  - equation: B -> C
    k: arrhenius(0.0004 m^3/(kg*s), 100 kJ/mol, 600 K)
    heat-of-reaction: -60 kJ/mol
feed: {temperature: 600 K, pressure: 3 bar, molar-flows: {A: 0.05 mol/s, N2: 0.95 mol/s}}
reactor:
  type: packed-bed
  diameter: 10 cm
  length: 3 m
  pressure-drop: ergun
  heat: {U: 150 W/(m^2*K), coolant: {temperature: 590 K}}
  catalyst:
    particle-density: 1500 kg/m^3
    void-fraction: 0.4
    particle-diameter: 4 mm
    diffusivity: 1e-6 m^2/s
    film-coefficient: 0.1 m/s
    conductivity: 0.3 W/(m*K)
    film-heat-coefficient: 200 W/(m^2*K)
