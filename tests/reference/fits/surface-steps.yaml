# SciPy: estimate k 0.790232808 0.0043118 M/min
# SciPy: estimate KA 2.06539592 0.0208141 1/M
# SciPy: profile 0.77930256 0.80149315
# SciPy: ssr 2.58871519e-06
# SciPy: aicc -89.671813
fluid: liquid
parameters: {k: 0.01 M/min, KA: 10 1/M}
reactions: [{equation: A -> B, steps: [{equation: A + * <=> A*, K: KA}, {equation: A* -> B + *, k: k}]}]
feed: {volumetric-flow: 1 L/min, concentrations: {A: 1 M}}
reactor: {type: cstr, volume: 1 L}
fit:
  conditions: {feed.volumetric-flow: v}
  measured: {C_A: CA}
  estimate: [k, KA]
  data: [surface-steps.csv]
