# Synthetic. Friction 1.30. The axial stress includes a back pressure of 300 kPa.
material: {preset: ottawa, porosity: 0.38, breakage: 0.14}
thermal: isothermal
fit: [friction]
tests:
  - {type: triaxial, file: a.csv, cell_pressure: 500 kPa}
