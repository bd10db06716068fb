# Mixed control: a stress path to an anisotropic state, then compression in plane strain.
material: {preset: ottawa, porosity: 0.33, thermal: isothermal}
stages:
  - {type: mixed, axial_stress: 2 MPa, radial_stress: 1 MPa}
  - {type: mixed, axial_strain: 10 %, stress_y: hold, strain_z: 0}
