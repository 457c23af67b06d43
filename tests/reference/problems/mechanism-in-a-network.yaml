title: Hydrogen burns in a stirred zone, is diluted with air, and burns out in a tube
fluid: gas
mechanism: ../../../examples/hydrogen-ignition.inp
feeds:
  fuel: {temperature: 1100 K, pressure: 1 atm, molar-flows: {H2: 0.2 mol/s, O2: 0.08 mol/s, N2: 0.72 mol/s}}
  air: {temperature: 600 K, pressure: 1 atm, molar-flows: {O2: 0.21 mol/s, N2: 0.79 mol/s}}
network:
  Zone: {type: cstr, volume: 0.5 L, heat: adiabatic, from: fuel}
  Tube: {type: pfr, volume: 0.2 L, heat: adiabatic, from: [Zone, air]}
report:
  zone: Zone.T in K
  outlet: T in K
  OH: y_OH
