# Synthetic. Every row starts with #, and is data: d50 0.396 mm.
material: {preset: ottawa}
thermal: isothermal
fit: []
tests:
  - {type: sieve, file: a.csv}
