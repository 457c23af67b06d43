title: What is left of a pulse after a tube with dispersion and a tank
fluid: liquid
reactions: [{equation: A -> B, k: 0.1 1/min}]
feed: {volumetric-flow: 10 L/min, concentrations: {A: "if(t < 1 min, 1 M, 0 M)"}}
initial: {concentrations: {A: 0 M}}
network:
  Tube: {type: pfr, volume: 50 L, peclet: 8}
  Tank: {type: cstr, volume: 20 L}
time: 1 h
report:
  left: integral(F_A) in mol
  mean time: integral(t * F_A) / integral(F_A) in min
