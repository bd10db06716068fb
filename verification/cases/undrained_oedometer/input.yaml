material: {preset: ottawa, porosity: 0.37, breakage: 0.14}
drainage: undrained
stages:
  - {type: oedometer, axial_strain: [0.5 %, 2 %, 5 %, 10 %, 15 %]}
