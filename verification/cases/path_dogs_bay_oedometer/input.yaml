material: {preset: dogs_bay, porosity: 0.63, breakage: 0.52}
stages:
  - {type: deformation, file: expected.csv}
