material: {preset: ottawa, porosity: 0.32, breakage: 0.0, thermal: isothermal}
stages:
  - {type: deformation, file: expected.csv}
