title: The number of tanks that explains conversions at maximum mixedness
fluid: liquid
reactions: [{equation: A -> B, -r_A: (0.2 L/(mol*min)) * C_A^2}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: maximum-mixedness, rtd: {tanks: 1.5, mean: 10 min}}
fit:
  data: maximum-mixedness-fitted.csv
  conditions: {feed.concentrations.A: CA0}
  measured: {X_A: X}
  estimate: [reactor.rtd.tanks]
report:
  tanks: reactor.rtd.tanks
  conversion: X_A
