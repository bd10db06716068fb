# Drained triaxial compression of Ottawa sand, at a cell pressure that crushes it.
material: {preset: ottawa, porosity: 0.30, breakage: 0.25, thermal: isothermal}
stages:
  - {type: isotropic, pressure: 10 MPa}
  - {type: triaxial, hold: radial_stress, axial_strain: 15 %}
strain: logarithmic
