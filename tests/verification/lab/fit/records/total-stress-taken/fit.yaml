# Synthetic. Friction 1.30. The file has both p, with 300 kPa of back pressure in it, and p'.
material: {preset: ottawa, porosity: 0.38, breakage: 0.14}
thermal: isothermal
fit: [friction]
tests:
  - {type: triaxial, file: a.csv}
