title: Volume of a stirred tank for 80 % conversion of a first-order reaction
# Rate constant and flow from Fogler, Elements of Chemical Reaction Engineering, 3rd ed., section 4.2.
fluid: liquid
parameters:
  k: 0.311 1/min
reactions:
  - equation: A -> B
    -r_A: k * C_A
feed:
  volumetric-flow: 15.34 ft^3/min
  concentrations: {A: 0.5 lbmol/ft^3}
reactor:
  type: cstr
until: X_A = 0.8
report:
  volume: V in gal
  space time: tau in min
  Damkohler number: Da
