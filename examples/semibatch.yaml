title: Dosing a semibatch until it is full, and what a cooling failure could bring
fluid: {phase: liquid, heat-capacity: 3.6 kJ/(L*K)}
reactions:
  - equation: A + B -> C
    k: arrhenius(0.03 L/(mol*min), 65 kJ/mol, 330 K)
    heat-of-reaction: -120 kJ/mol
initial:
  temperature: 330 K
  concentrations: {A: 3 mol/L}
feed:
  temperature: 298 K
  volumetric-flow: 4 L/min
  concentrations: {B: 8 mol/L}
reactor:
  type: semibatch
  volume: 600 L
  heat:
    UA: 4 kW/K
    coolant: {temperature: 325 K}
changes:
  - {when: V >= 840 L, set: {feed.volumetric-flow: 0}}
until: X_A = 0.95
