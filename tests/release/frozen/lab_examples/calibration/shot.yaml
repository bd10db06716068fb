# A small, coarse shot into the fitted sand, which takes seconds. For results, use cells of a tenth
# of the sphere or less, and a larger bed.
geometry: axisymmetric
domain: {radius: 12 mm, bottom: -20 mm, top: 8 mm, walls: slip}
grid: {cell_size: 1 mm, points_per_cell: 2}
bodies:
  target:
    shape: {type: layer, bottom: -20 mm, top: 0 mm}
    material: {file: fitted/material.yaml}
    pore_fluid: water
  projectile:
    shape: {type: sphere, diameter: 4 mm}
    material: {preset: steel_440c}
    speed: 1 km/s
time: {end: 8 us}
