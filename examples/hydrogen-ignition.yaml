title: Hydrogen and air ignite, by a mechanism in Chemkin's format
fluid: gas
mechanism: hydrogen-ignition.inp
initial:
  temperature: 1000 K
  pressure: 1 atm
  mole-fractions: {H2: 0.2, O2: 0.168, N2: 0.632}
reactor: {type: batch, constant: pressure, heat: adiabatic}
time: 0.5 ms
report:
  ignition: at(t, T = 1400 K) in ms
  temperature: T
  most OH: max(y_OH)
sensitivity: ignition
