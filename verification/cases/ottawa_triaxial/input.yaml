material: {preset: ottawa, porosity: 0.30, breakage: 0.25, thermal: isothermal}
strain: logarithmic
stages:
  - {type: isotropic, pressure: 10 MPa}
  - {type: triaxial, hold: radial_stress, axial_strain: [1 %, 5 %, 10 %, 15 %]}
