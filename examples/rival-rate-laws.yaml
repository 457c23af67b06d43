title: Rank three rate laws on stirred-tank runs, and choose the next run
# The data are synthetic: k = 0.2 1/min and KA = 1.5 L/mol, with noise of 0.006 mol/L.
fluid: liquid
parameters:
  k: 0.1 1/min   # guesses
  KA: 1 L/mol
reactions:
  - equation: A -> B
    rate: k * C_A / (1 + KA * C_A)
feed:
  volumetric-flow: 80 mL/min
  concentrations: {A: 1 mol/L}
reactor: {type: cstr, volume: 1 L}
fit:
  data: rival-rate-laws.csv
  conditions: {feed.volumetric-flow: flow, feed.concentrations.A: feed}
  measured: {C_A: outlet}
  estimate: [k, KA]
  compare:
    first order: {set: {reactions.1.rate: k * C_A}, estimate: [k]}
    power law:
      set: {kn: 0.1 mol/(L*min), n: 1, reactions.1.rate: kn * (C_A / (1 mol/L))^n}
      estimate: [kn, n]
  next-experiment:
    feed.volumetric-flow: [10 mL/min, 500 mL/min]
    feed.concentrations.A: [0.2 mol/L, 4 mol/L]
report:
  conversion: X_A
