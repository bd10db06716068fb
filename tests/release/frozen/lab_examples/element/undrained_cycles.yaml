# Undrained cycles of simple shear: the grains break, and the water takes over the load.
material: {preset: dogs_bay, porosity: 0.63, breakage: 0.52}
stages:
  - {type: oedometer, axial_stress: 300 kPa}
  - {type: simple_shear, shear_strain: [1 %, -1 %], cycles: 5, drainage: undrained}
