title: A rigid vessel is filled with a gas that dimerises, until 5 bar
fluid: gas
species: {A: {cp: 40 J/(mol*K)}, B: {cp: 80 J/(mol*K)}, N2: {cp: 29 J/(mol*K)}}
reactions:
  - {equation: 2 A -> B, k: "arrhenius(0.02 L/(mol*s), 40 kJ/mol, 400 K)", heat-of-reaction: -50 kJ/mol}
feed: {temperature: 350 K, pressure: 10 bar, molar-flows: {A: 0.01 mol/s}}
initial: {temperature: 400 K, pressure: 1 bar, mole-fractions: {N2: 1}}
reactor:
  type: semibatch
  volume: 50 L
  heat: {UA: 2 W/K, coolant: {temperature: 400 K}}
until: P = 5 bar
report:
  time: t in s
  temperature: T in K
  dimer: N_B in mol
