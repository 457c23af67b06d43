title: How large must a tank be for 90 % conversion, when k is known to 20 %?
fluid: liquid
parameters: {k: 0.3 1/min}
reactions: [{equation: A -> B, k: k}]
feed: {volumetric-flow: 5 gpm, concentrations: {A: 0.1 lbmol/ft^3}}
reactor: {type: cstr, series: 2}
design:
  vary: {reactor.volume: [1 gal, 1000 gal]}
  such-that: [X_A >= 0.9]
  minimize: V
uncertainty:
  samples: 400
  inputs:
    k: lognormal(0.3 1/min, 0.2)
report:
  volume: V in gal
  within 80 gal: V < 80 gal
  kV: k * V in gal/min
