# SciPy: estimate b -0.102577252 0.00357224 M
# SciPy: estimate k 0.198926542 0.00285327 1/min
# SciPy: profile -0.11139227 -0.093942768
# SciPy: ssr 0.000124222227
# SciPy: aicc -76.58304
parameters: {b: 1 M, k: 1 1/min}
fit:
  conditions: {t: t}
  measured: {b + (1 M) * exp(-k * t): CA}
  estimate: [b, k]
  data: [regression-negative-offset.csv]
