title: The flow that gives the most cells from a chemostat whose settler returns half of them
fluid: liquid
reactions:
  - equation: 2 S -> Cell
    rate: (0.5 1/h) * C_S * C_Cell / ((2 mM) + C_S)
feed: {volumetric-flow: 1 L/h, concentrations: {S: 50 mM}}
network:
  Tank: {type: cstr, volume: 10 L, from: [feed, Settler.back]}
  Settler:
    type: separator
    fractions: {back: {Cell: 0.5, S: 0.2}, out: rest}
    volume-fractions: {back: 0.2, out: 0.8}
design:
  vary: {feed.volumetric-flow: [0.5 L/h, 20 L/h]}
  maximize: F_Cell
report:
  cells: F_Cell in mmol/h
  flow: feed.volumetric_flow in L/h
