material: {preset: ottawa, porosity: 0.35, breakage: 0.0, grains: incompressible, thermal: isothermal}
stages:
  - {type: deformation, file: expected.csv}
