title: A bed whose catalyst sinters while its temperature is raised
fluid: liquid
reactions:
  - {equation: A -> B, -r_A: "arrhenius(0.5 L/(kg*min), 60 kJ/mol, 400 K) * C_A"}
feed: {temperature: 400 K, volumetric-flow: 10 L/min, concentrations: {A: 1 M}}
initial: steady
reactor:
  type: packed-bed
  volume: 50 L
  temperature: (400 K) + (0.1 K/d) * t
  catalyst:
    mass: 60 kg
    void-fraction: 0.4
    deactivation: arrhenius(0.02 1/d, 120 kJ/mol, 400 K) * activity^2
until: X_A = 0.8
report:
  life: t in d
  activity: activity
