# Synthetic. Two tests in one file. The first has K 12000 and E_c 2e5.
material: {preset: ottawa, porosity: 0.38, breakage: 0.14}
thermal: isothermal
fit: [bulk_number, breakage_energy]
tests:
  - {type: oedometer, file: a.csv}
