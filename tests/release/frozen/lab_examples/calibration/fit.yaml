# Every kind of test at once. The files are synthetic, not measurements: Grainshock's own numbers for
#   bulk_number 11000, shear_number 9500, grain_exponent 8, breakage_energy 1.5e5, friction 1.25,
#   dilation 0.4, porosity_lower 0.34, porosity_upper 0.48, exponent_lower 0.24, exponent_upper 0.18,
# with noise of 1 %, in the layouts that laboratories use.
material: {preset: ottawa, porosity: 0.38}   # the starting guess, and quartz's handbook data
thermal: isothermal                          # the tests were slow; the material stays adiabatic
fit: [bulk_number, shear_number, grain_exponent, breakage_energy, friction, dilation,
      porosity_lower, porosity_upper, exponent_lower, exponent_upper]
tests:
  - {type: sieve, file: sieve.csv, d_min: 1 um}   # gives the breakage of all that follow
  - {type: packing, file: packing.csv}
  - {type: shear_wave, file: shear_waves.csv, porosity: 0.38}
  - {type: ring_shear, file: ring_shear.csv}
  - {type: oedometer, file: oedometer.txt}        # the porosity is in the file
  - {type: isotropic, file: isotropic.csv, porosity: 0.38}
  - {type: triaxial, file: triaxial_dense.csv, void_ratio: 0.5, cell_pressure: 200 kPa}
  - type: triaxial
    file: triaxial_crushing.csv
    porosity: 0.38
    cell_pressure: 8 MPa
    columns: {axial_strain: LVDT, q: load, volumetric_strain: burette}
    units: {axial_strain: "%", q: MPa, volumetric_strain: "%"}
