title: Thermal isomerisation of alpha-pinene
# The table is in per cent of the charge, so the charge is 100 mol/m^3. The benchmark names the data file.
fluid: liquid
parameters: {k1: 1e-4 1/min, k2: 1e-4 1/min, k3: 1e-4 1/min, k4: 1e-4 1/min, k5: 1e-4 1/min}
reactions:
  - {equation: pinene -> dipentene, k: k1}
  - {equation: pinene -> alloocimene, k: k2}
  - {equation: alloocimene -> pyronene, k: k3}
  - {equation: alloocimene -> dimer, k: k4}
  - {equation: dimer -> alloocimene, k: k5}
initial: {concentrations: {pinene: 100 mol/m^3}}
reactor: {type: batch}
fit:
  data: pinene.csv
  conditions: {t: time}
  measured:
    C_pinene: pinene in mol/m^3
    C_dipentene: dipentene in mol/m^3
    C_alloocimene: alloocimene in mol/m^3
    C_pyronene: pyronene in mol/m^3
    C_dimer: dimer in mol/m^3
  estimate: [k1, k2, k3, k4, k5]
