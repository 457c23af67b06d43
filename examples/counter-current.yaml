title: Acetone cracking heated by a gas that flows the other way
# After the acetone cracker of Fogler, Elements of Chemical Reaction Engineering.
fluid: gas
species:
  acetone: {cp: 163 J/(mol*K)}
  ketene: {cp: 83 J/(mol*K)}
  methane: {cp: 71 J/(mol*K)}
reactions:
  - equation: acetone -> ketene + methane
    k: (8.2e14 1/s) * exp(-(34222 K) / T)
    heat-of-reaction: {value: 80.77 kJ/mol, at: 298 K}
feed:
  temperature: 1035 K
  pressure: 162 kPa
  molar-flows: {acetone: 0.0376 mol/s}
reactor:
  type: pfr
  volume: 1 L
  heat:
    Ua: 16.5 kW/(m^3*K)
    coolant:
      temperature: 1250 K
      molar-flow: 0.11 mol/s
      cp: 34.5 J/(mol*K)
      direction: counter-current
report:
  conversion: X_acetone
  temperature: T in K
  lowest temperature: min(T) in K
  heating gas leaving: start(T_coolant) in K
  heat taken in: Q in W
