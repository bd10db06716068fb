# Sealed, moist sand acts as if dry until its gas closes, near a strain of 0.37 x 0.2 = 7.4 %.
material: {preset: ottawa, porosity: 0.37, breakage: 0.14}
drainage: undrained
saturation: 0.8
stages:
  - {type: oedometer, axial_strain: 10 %}
