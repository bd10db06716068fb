# Dog's Bay sand, crushed by shear at constant mean pressure, unloaded, and sheared again.
material: {preset: dogs_bay, void_ratio: 1.758, breakage: 0.52}
strain: logarithmic
stages:
  - {type: isotropic, pressure: 500 kPa}
  - {type: triaxial, hold: mean_stress, axial_strain: 21.07 %}
  - {type: triaxial, hold: mean_stress, q: 0}
  - {type: isotropic, pressure: 100 kPa}
  - {type: triaxial, hold: radial_stress, axial_strain: 19.71 %}
