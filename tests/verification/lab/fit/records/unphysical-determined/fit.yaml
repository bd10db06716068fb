# Synthetic. A smooth curve that the model matches only with values that no quartz sand has.
material: {preset: ottawa, porosity: 0.426, breakage: 0.2}
thermal: isothermal
fit: [bulk_number, shear_number, breakage_energy, friction, grain_exponent, porosity_upper]
tests:
  - {type: oedometer, file: a.csv}
