# A steel ball bounces on a fixed anvil.
geometry: axisymmetric
domain: {radius: 10 mm, bottom: -4 mm, top: 16 mm}
grid: {cell_size: 1 mm}
bodies:
  anvil:
    shape: {type: layer, top: 0 mm}
    material: {model: driven, density: 7800 kg/m3}
  projectile:
    shape: {type: sphere, diameter: 10 mm, gap: 2 mm}
    material: steel_440c
    speed: 10 m/s
output: {history_every: 0.25 us}
time: {end: 300 us}
