# Confined sand struck in a Kolsky bar. Try --set strain_rate=3e5, as near a projectile.
material: {preset: ottawa_dynamic, porosity: 0.37, breakage: 0.14}
strain_rate: 1e4 1/s
stages:
  - {type: oedometer, axial_strain: 25 %}
