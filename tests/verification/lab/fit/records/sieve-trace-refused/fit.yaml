# Synthetic. The curve of ags4, with 0.1 % of grains that are coarser still.
material: {preset: ottawa}
thermal: isothermal
fit: []
tests:
  - {type: sieve, file: a.csv}
