title: Adiabatic equilibrium temperature and conversion of an exothermic isomerisation
# After Fogler, Elements of Chemical Reaction Engineering.
fluid: liquid
species:
  A: {cp: 50 cal/(mol*K)}
  B: {cp: 50 cal/(mol*K)}
reactions:
  - equation: A <=> B
    k: 1 1/min
    K: vant_hoff(100000, -20 kcal/mol, 298 K)
    heat-of-reaction: -20 kcal/mol
feed:
  temperature: 300 K
  volumetric-flow: 5 L/min
  concentrations: {A: 8 mol/L}
reactor:
  type: equilibrium
  heat: adiabatic
report:
  conversion: X_A
  temperature: T in K
