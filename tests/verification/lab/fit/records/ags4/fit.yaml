# Synthetic. A sieve curve in AGS4: breakage 0.4419, d50 0.365 mm.
material: {preset: ottawa}
thermal: isothermal
fit: []
tests:
  - {type: sieve, file: a.ags}
