geometry: 3d
domain: {x: [0 mm, 12 mm], y: [0 mm, 12 mm], bottom: 0 mm, top: 12 mm, walls: symmetry}
grid: {cell_size: 0.5 mm, fine: {}}
bodies:
  cube:
    shape: {type: layer, bottom: 0 mm, top: 12 mm}
    material: {preset: steel_440c}
numerics: {courant: 0.1, linear_viscosity: 0, quadratic_viscosity: 0}
time: {end: 0.6 us}
