title: Ethane cracking in a bank of 100 tubes, in US units
# After Fogler, Elements of Chemical Reaction Engineering, 3rd ed., example 4-4.
fluid: gas
species:
  C2H6: {formula: C2H6}
  C2H4: {formula: C2H4}
  H2: {formula: H2}
parameters:
  k: arrhenius(0.072 1/s, 82 kcal/mol, 1000 K)
reactions:
  - equation: C2H6 -> C2H4 + H2
    -r_C2H6: k * C_C2H6
feed:
  temperature: 1520.33 degF
  pressure: 88.2 psia
  molar-flows: {C2H6: 0.425 lbmol/s}
reactor:
  type: pfr
  diameter: 1.939 in
  tubes: 100
until: X_C2H6 = 0.8
report:
  volume: V in ft^3
  length: z in ft
  rate constant: k in 1/s
  inlet concentration: start(C_C2H6) in lbmol/ft^3
  ethylene: F_C2H4 in lbmol/h
