# Synthetic. Friction 1.30, dilation 0.15. Saturation and consolidation come before the shearing.
material: {preset: ottawa, porosity: 0.38, breakage: 0.14}
thermal: isothermal
fit: [friction, dilation]
tests:
  - {type: triaxial, file: a.csv, cell_pressure: 500 kPa}
