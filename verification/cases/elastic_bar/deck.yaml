geometry: planar
domain: {radius: 0.25 mm, bottom: -55 mm, top: 55 mm, walls: slip}
grid: {cell_size: 0.25 mm, fine: {}}
bodies:
  target:
    shape: {type: layer, bottom: -50 mm, top: 0 mm}
    material: {preset: steel_440c}
  striker:
    shape: {type: layer, bottom: 0 mm, top: 50 mm}
    material: {preset: steel_440c}
    speed: 10 m/s
time: {end: 22 us}
