# Synthetic. K 12000, E_c 2e5, beside a lateral stress of 0.27 times the axial one, which this sand lacks.
material: {preset: ottawa, porosity: 0.38, breakage: 0.14}
thermal: isothermal
fit: [bulk_number, breakage_energy]
tests:
  - {type: oedometer, file: a.csv}
