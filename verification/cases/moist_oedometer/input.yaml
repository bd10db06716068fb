material: {preset: ottawa, porosity: 0.37, breakage: 0.14}
drainage: undrained
saturation: 0.8
stages:
  - {type: oedometer, axial_strain: 15 %}
