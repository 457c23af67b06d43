title: The fastest dosing of a cooled semibatch that stays below 50 degC
fluid: {phase: liquid, heat-capacity: 3.6 kJ/(L*K)}
parameters: {dosing: 10 L/min}
reactions:
  - {equation: A + B -> C, k: "arrhenius(0.05 L/(mol*min), 70 kJ/mol, 40 degC)", heat-of-reaction: -100 kJ/mol}
feed: {temperature: 25 degC, volumetric-flow: dosing, concentrations: {B: 5 M}}
initial: {temperature: 40 degC, concentrations: {A: 2 M}}
reactor:
  type: semibatch
  volume: 1 m^3
  heat: {UA: 2 kW/K, coolant: {temperature: 35 degC}}
changes: [{when: V >= 1.4 m^3, set: {feed.volumetric-flow: 0 L/min}}]
time: 6 h
design:
  vary: {dosing: [1.5 L/min, 40 L/min]}
  such-that: [max(T) <= 50 degC]
  maximize: dosing
report:
  dosing: dosing in L/min
  conversion: X_A
