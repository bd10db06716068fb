# A rigid plate rests on sand with 2.9 kPa.
geometry: axisymmetric
domain: {radius: 1 m, bottom: -1 m, top: 0.6 m, walls: slip}
grid: {cell_size: 0.05 m, fine: {}}
gravity: 9.81 m/s2
bodies:
  bed:
    shape: {type: layer, top: 0}
    material: {preset: ottawa, porosity: 0.37}
  projectile:
    shape: {type: plate, diameter: 1 m, thickness: 0.3 m}
    material: {model: rigid, density: 1000}
time: {end: 2 s}
