title: Fit A and E to batch runs, then find the time for a warmer batch
# The data are synthetic: k = 0.5 L/(mol*min) at 30 degC and E = 45 kJ/mol, with noise of 0.0004 mol/L.
fluid: liquid
parameters:
  k30: 1 L/(mol*min)   # guesses
  E: 60 kJ/mol
reactions:
  - equation: ester + base -> salt + alcohol
    k: arrhenius(k30, E, 30 degC)
initial:
  temperature: 45 degC
  concentrations: {ester: 0.1 mol/L, base: 0.15 mol/L}
reactor: {type: batch}
fit:
  data: fit-arrhenius.csv
  conditions: {t: time, initial.temperature: Temp}
  measured: {C_ester: ester}
  estimate: [k30, E]
until: X_ester = 0.95
report:
  time for 95 %: t in min
