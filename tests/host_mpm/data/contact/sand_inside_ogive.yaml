# A rigid ogive enters dry sand.
geometry: axisymmetric
domain: {radius: 0.6 m, bottom: -1.6 m, top: 0.5 m, walls: absorbing}
grid: {cell_size: 10 mm, growth: 1.25, fine: {radius: 0.1 m}}
bodies:
  bed:
    shape: {type: layer, top: 0 mm}
    material: {preset: ottawa, porosity: 0.37, breakage: 0.14}
  projectile:
    shape: {type: ogive, diameter: 100 mm, length: 400 mm, crh: 3}
    material: {model: rigid, density: 7830 kg/m3}
    speed: 300 m/s
time: {end: 4 ms}
