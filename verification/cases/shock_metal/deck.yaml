geometry: planar
domain: {radius: 0.5 mm, bottom: -60 mm, top: 4 mm, walls: slip}
grid: {cell_size: 0.5 mm, fine: {}, points_per_cell: 4}
numerics:
  linear_viscosity: 1     # enough for a front that does not overshoot
bodies:
  column:
    shape: {type: layer, bottom: -60 mm, top: 0 mm}
    material: {preset: copper_ofhc}
  piston:
    shape: {type: layer, bottom: 0 mm, top: 2 mm}
    material: {preset: steel_440c, model: driven}
    speed: 1 km/s
time: {end: 9 us}
