title: A step in the feed travels through an adiabatic bed, and its heat follows later
fluid: {phase: liquid, heat-capacity: 4 kJ/(L*K)}
reactions:
  - equation: A -> B
    k: arrhenius(0.05 1/min, 40 kJ/mol, 320 K)
    heat-of-reaction: -50 kJ/mol
feed:
  temperature: 320 K
  volumetric-flow: 5 L/min
  concentrations: {A: 1 mol/L}
initial: steady
reactor:
  type: packed-bed
  volume: 50 L
  heat: adiabatic
  catalyst: {bulk-density: 1.2 kg/L, void-fraction: 0.4, cp: 1 kJ/(kg*K)}
changes:
  - {at: 1 min, set: {feed.concentrations.A: 2 mol/L, feed.temperature: 310 K}}
time: 15 min
report:
  richer feed arrives: at(t, C_A > 1 mol/L) in min
  colder feed arrives: at(t, T < 322 K) in min
  hot spot: max(max_along(T)) in K
  conversion: X_A
