geometry: planar
domain: {half_width: 15 mm, bottom: -18 mm, top: 12 mm, walls: slip}
grid: {cell_size: 0.75 mm, fine: {}}
bodies:
  block:
    shape: {type: box, half_width: 4.5 mm, bottom: -6 mm, top: 0 mm}
    material: {preset: ottawa, porosity: 0.37, breakage: 0.14}
    pore_fluid: water
  projectile:
    shape: {type: sphere, diameter: 3 mm}
    material: {preset: steel_440c}
    velocity: [300, -900]
time: {end: 4 us}
