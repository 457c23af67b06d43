# Verwer's model of air pollution. M stands for its ppm.
title: POLLU
fluid: liquid
reactions:
  - {equation: NO2 -> NO + O3P, k: 0.35 1/min}
  - {equation: NO + O3 -> NO2, k: 26.6 1/(M*min)}
  - {equation: HO2 + NO -> NO2 + OH, k: 1.23e4 1/(M*min)}
  - {equation: HCHO -> 2 HO2 + CO, k: 8.6e-4 1/min}
  - {equation: HCHO -> CO, k: 8.2e-4 1/min}
  - {equation: HCHO + OH -> HO2 + CO, k: 1.5e4 1/(M*min)}
  - {equation: ALD -> MEO2 + HO2 + CO, k: 1.3e-4 1/min}
  - {equation: ALD + OH -> C2O3, k: 2.4e4 1/(M*min)}
  - {equation: C2O3 + NO -> NO2 + MEO2 + CO2, k: 1.65e4 1/(M*min)}
  - {equation: C2O3 + NO2 -> PAN, k: 9e3 1/(M*min)}
  - {equation: PAN -> C2O3 + NO2, k: 0.022 1/min}
  - {equation: MEO2 + NO -> CH3O + NO2, k: 1.2e4 1/(M*min)}
  - {equation: CH3O -> HCHO + HO2, k: 1.88 1/min}
  - {equation: NO2 + OH -> HNO3, k: 1.63e4 1/(M*min)}
  - {equation: O3P -> O3, k: 4.8e6 1/min}
  - {equation: O3 -> O1D, k: 3.5e-4 1/min}
  - {equation: O3 -> O3P, k: 0.0175 1/min}
  - {equation: O1D -> 2 OH, k: 1e8 1/min}
  - {equation: O1D -> O3P, k: 4.44e11 1/min}
  - {equation: SO2 + OH -> SO4 + HO2, k: 1.24e3 1/(M*min)}
  - {equation: NO3 -> NO, k: 2.1 1/min}
  - {equation: NO3 -> NO2 + O3P, k: 5.78 1/min}
  - {equation: NO2 + O3 -> NO3, k: 0.0474 1/(M*min)}
  - {equation: NO3 + NO2 -> N2O5, k: 1.78e3 1/(M*min)}
  - {equation: N2O5 -> NO3 + NO2, k: 3.12 1/min}
initial:
  concentrations: {NO: 0.2 M, O3: 0.04 M, HCHO: 0.1 M, CO: 0.3 M, ALD: 0.01 M, SO2: 0.007 M}
reactor: {type: batch}
time: 60 min
report:
  y1: C_NO2 in M  # published end: 0.5646255480022769e-1
  y2: C_NO in M  # published end: 0.1342484130422339
  y3: C_O3P in M  # published end: 0.4139734331099427e-8
  y4: C_O3 in M  # published end: 0.5523140207484359e-2
  y5: C_HO2 in M  # published end: 0.2018977262302196e-6
  y6: C_OH in M  # published end: 0.1464541863493966e-6
  y7: C_HCHO in M  # published end: 0.7784249118997964e-1
  y8: C_CO in M  # published end: 0.3245075353396018
  y9: C_ALD in M  # published end: 0.7494013383880406e-2
  y10: C_MEO2 in M  # published end: 0.1622293157301561e-7
  y11: C_C2O3 in M  # published end: 0.1135863833257075e-7
  y12: C_CO2 in M  # published end: 0.2230505975721359e-2
  y13: C_PAN in M  # published end: 0.2087162882798630e-3
  y14: C_CH3O in M  # published end: 0.1396921016840158e-4
  y15: C_HNO3 in M  # published end: 0.8964884856898295e-2
  y16: C_O1D in M  # published end: 0.4352846369330103e-17
  y17: C_SO2 in M  # published end: 0.6899219696263405e-2
  y18: C_SO4 in M  # published end: 0.1007803037365946e-3
  y19: C_NO3 in M  # published end: 0.1772146513969984e-5
  y20: C_N2O5 in M  # published end: 0.5682943292316392e-4
