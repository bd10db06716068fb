# The fitted sand in a test that it was not fitted to: undrained triaxial compression.
material: {file: fitted/material.yaml, thermal: isothermal}
stages:
  - {type: isotropic, pressure: 5 MPa}
  - {type: triaxial, axial_strain: 10 %, drainage: undrained}
