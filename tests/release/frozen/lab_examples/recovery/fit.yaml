# Can the fit find a sand that it is not told? The three curves are synthetic: Grainshock's own, for
#   bulk_number 21000, breakage_energy 2e5, dilation 0.35, grain_exponent 7, friction 1.25,
# with Gaussian noise of 1 % on every reading, strains included. The start is a factor of two away
# in the first four, and 30 % in friction.
material:
  preset: ottawa
  thermal: isothermal
  shear_number: 18000
  bulk_number: 10500
  breakage_energy: 4e5
  dilation: 0.175
  grain_exponent: 14
  friction: 1.625
fit: [bulk_number, breakage_energy, dilation, grain_exponent, friction]
tests:
  - {type: oedometer, file: oedometer.csv, porosity: 0.37, breakage: 0.1}
  - {type: triaxial, file: triaxial_10_MPa.csv, porosity: 0.34, breakage: 0.1, cell_pressure: 10 MPa}
  - {type: triaxial, file: triaxial_200_kPa.csv, porosity: 0.31, breakage: 0.1, cell_pressure: 200 kPa}
