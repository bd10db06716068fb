material: {preset: ottawa, porosity: 0.35, breakage: 0.05}
stages:
  - {type: deformation, file: expected.csv}
