title: A tracer that decays, through a tube with recycle and then a tank
fluid: liquid
reactions: [{equation: A -> B, k: 0.05 1/min}]
feed: {volumetric-flow: 10 L/min, concentrations: {A: 0 M}}
initial: steady
network:
  Tube: {type: pfr, volume: 40 L, from: [feed, S.back]}
  S: {type: splitter, fractions: {back: 0.5, out: rest}}
  Tank: {type: cstr, volume: 30 L, from: S.out}
changes: [{at: 1 min, set: {feed.concentrations.A: 1 M}}]
time: 10 min
report:
  outlet: C_A in M
  half: at(t, C_A = 0.4 M) in min
