title: A cooled gas tube with five species, from start-up over three residence times
fluid: gas
species:
  A: {cp: 40 J/(mol*K)}
  B: {cp: 30 J/(mol*K)}
  C: {cp: 70 J/(mol*K)}
  D: {cp: 35 J/(mol*K)}
  N2: {cp: 29 J/(mol*K)}
reactions:
  - {equation: A + B -> C, k: "arrhenius(0.02 m^3/(mol*s), 50 kJ/mol, 500 K)", heat-of-reaction: -60 kJ/mol}
  - {equation: C -> 2 D, k: "arrhenius(0.05 1/s, 70 kJ/mol, 500 K)", heat-of-reaction: -20 kJ/mol}
feed: {temperature: 500 K, pressure: 2 bar, volumetric-flow: 1 L/s, mole-fractions: {A: 0.1, B: 0.15, N2: 0.75}}
initial: {temperature: 450 K, mole-fractions: {N2: 1}}
reactor: {type: pfr, volume: 10 L, heat: {Ua: 600 W/(m^3*K), coolant: {temperature: 490 K, mass-flow: 5 g/s, cp: 2 kJ/(kg*K)}}}
time: 30 s
changes: [{at: 12 s, set: {feed.temperature: 530 K}}]
