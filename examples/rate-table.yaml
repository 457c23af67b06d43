title: Plug-flow volume from a table of rate against conversion
# The rates are those of Fogler, Elements of Chemical Reaction Engineering, table 2-1.
fluid: gas
reactions:
  - equation: A -> B
    -r_A:
      of: X_A
      at: [0, 0.1, 0.2, 0.4, 0.6, 0.7, 0.8]
      values: [0.45, 0.37, 0.30, 0.195, 0.113, 0.079, 0.05]
      unit: mol/(m^3*s)
feed:
  temperature: 500 K
  pressure: 830 kPa
  molar-flows: {A: 0.4 mol/s}
reactor:
  type: pfr
until: X_A = 0.75
report:
  volume: V in m^3
  volume for half: at(V, X_A = 0.5) in m^3
