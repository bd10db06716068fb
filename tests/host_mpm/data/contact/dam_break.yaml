# A column of water collapses, and runs out as a thin film.
geometry: planar
domain: {x: [0 m, 0.3 m], bottom: 0 m, top: 0.13 m}
grid: {cell_size: 5.715 mm}
gravity: 9.81 m/s2
bodies:
  water:
    shape: {type: box, x: [0 mm, 57.15 mm], top: 114.3 mm}
    material: water
time: {end: 0.17 s}
output: {frame_every: 0.017 s}
