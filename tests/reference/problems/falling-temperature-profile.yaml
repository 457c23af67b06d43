title: The straight temperature profile that converts the most in a tube
fluid: liquid
parameters: {inlet: 350 K, outlet: 330 K}
reactions:
  - equation: A <=> R
    k: arrhenius(0.1 1/min, 48 kJ/mol, 25 degC)
    K: vant_hoff(300, -75 kJ/mol, 25 degC)
feed: {temperature: 25 degC, volumetric-flow: 10 L/min, concentrations: {A: 1 M}}
reactor: {type: pfr, length: 5 m, diameter: 8 cm, temperature: inlet + (outlet - inlet) * z / (5 m)}
design:
  vary: {inlet: [300 K, 380 K], outlet: [300 K, 380 K]}
  maximize: X_A
report:
  conversion: X_A
  inlet: inlet in K
  outlet: outlet in K
