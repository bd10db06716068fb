material: {preset: ottawa, porosity: 1e-6, bulk_number: 1, shear_number: 1, thermal: isothermal}
stages:
  - {type: isotropic, volumetric_strain: [5 %, 10 %, 20 %, 30 %]}
