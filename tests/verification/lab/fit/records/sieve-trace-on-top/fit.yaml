# Synthetic. The curve of ags4, with 0.1 % of coarse grains.
material: {preset: ottawa}
thermal: isothermal
fit: []
tests:
  - {type: sieve, file: a.csv}
