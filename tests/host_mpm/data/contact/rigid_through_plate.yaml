# A rigid ogive strikes a fixed plate.
geometry: axisymmetric
domain: {radius: 20 mm, bottom: -40 mm, top: 90 mm}
grid: {cell_size: 1 mm, fine: {}}
bodies:
  plate:
    shape: {type: layer, top: 0 mm, bottom: -3 mm}
    material: {model: driven, density: 7800}
  projectile:
    shape: {type: ogive, diameter: 8 mm, length: 80 mm, crh: 3}
    material: {model: rigid, density: 7830}
    speed: 100 m/s
time: {end: 1 ms}
