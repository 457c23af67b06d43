title: A slurry batch with film and pore resistance, sized for one hour
fluid: liquid
reactions: [{equation: A -> B, -r_A: (0.02 L/(g*min)) * C_A}]
initial: {concentrations: {A: 0.5 M}}
reactor:
  type: batch
  volume: 2 m^3
  catalyst: {particle-diameter: 200 µm, particle-density: 1.4 g/cm^3, diffusivity: 4e-6 cm^2/s, film-coefficient: 0.002 cm/s}
time: 1 h
design:
  vary: {reactor.catalyst.mass: [1 kg, 500 kg]}
  such-that: [X_A = 0.99]
report:
  catalyst: reactor.catalyst.mass in kg
  effectiveness: eta_1
