geometry: planar
domain: {x: [-6 mm, 8 mm], y: [-1 mm, 1 mm], bottom: -2 mm, top: 4 mm, walls: slip}
grid: {cell_size: 1 mm, fine: {}}
bodies:
  table:
    shape: {type: layer, bottom: -2 mm, top: 0 mm}
    material: {preset: steel_440c, model: driven}
    friction: 0.4
  block:
    shape: {type: box, x: [-4 mm, 4 mm], bottom: 0 mm, top: 2 mm}
    material: {preset: steel_440c}
    velocity: [0, 0]
    friction: 0.4
gravity: [8e5 m/s2, -1e6 m/s2]
geostatic: false
time: {end: 80 us}
