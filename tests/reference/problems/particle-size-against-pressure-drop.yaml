title: Small particles are more effective, but lose more pressure
fluid: {phase: gas, viscosity: 0.025 cP}
species: {A: {molar-mass: 56 g/mol}, B: {molar-mass: 28 g/mol}}
reactions: [{equation: A -> 2 B, -r_A: (0.08 ft^3/(lb*s)) * C_A}]
feed: {temperature: 600 degF, pressure: 30 psig, molar-flows: {A: 0.6 lbmol/h}}
reactor:
  type: packed-bed
  length: 10 ft
  diameter: 1.5 in
  pressure-drop: ergun
  catalyst: {void-fraction: 0.45, particle-density: 100 lb/ft^3, diffusivity: 0.004 cm^2/s}
design:
  vary: {reactor.catalyst.particle-diameter: [0.5 mm, 10 mm]}
  maximize: X_A
report:
  conversion: X_A
  diameter: reactor.catalyst.particle_diameter in mm
  pressure: P in psia
