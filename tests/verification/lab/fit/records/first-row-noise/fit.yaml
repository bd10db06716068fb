# Synthetic. K 12000, E_c 2e5. Only the first stress is off, by 0.03 % of full scale.
material: {preset: ottawa, porosity: 0.38, breakage: 0.14}
thermal: isothermal
fit: [bulk_number, breakage_energy]
tests:
  - {type: oedometer, file: a.csv}
