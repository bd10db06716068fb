material: {preset: ottawa, porosity: 0.35, grains: incompressible, thermal: isothermal}
stages:
  - {type: oedometer, axial_strain: 36 %}
