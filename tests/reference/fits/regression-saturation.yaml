# SciPy: estimate Km 0.701388154 0.0527227 M
# SciPy: estimate Vm 2.98803572 0.0743148 M/s
# SciPy: profile 0.59209112 0.83033545
# SciPy: ssr 0.0594698057
# SciPy: aicc -54.686319
# SciPy: lack-of-fit 0.142614
parameters: {Vm: 1e-5 M/s, Km: 1e4 M}
fit:
  conditions: {S: S}
  measured: {Vm * S / (Km + S): v}
  estimate: [Km, Vm]
  data: [regression-saturation.csv]
