# A rigid sphere that is lighter than water rises.
geometry: axisymmetric
domain: {radius: 40 m, bottom: -40 m, top: 10 m}
grid: {cell_size: 1 m, fine: {}}
gravity: 9.81 m/s2
bodies:
  pool:
    shape: {type: layer, top: 0}
    material: water
  projectile:
    shape: {type: sphere, diameter: 10 m, position: [0, -20 m]}
    material: {model: rigid, density: 900}
time: {end: 2 s}
