material: {preset: ottawa_dynamic, porosity: 0.37, breakage: 0.14}
stages:
  - {type: deformation, file: expected.csv}
