# No projectile: a column of sand slumps in a centrifuge, at 1000 times the Earth's gravity.
title: Collapse of a sand column
geometry: planar
domain: {x: [0 mm, 80 mm], bottom: 0 mm, top: 30 mm, walls: {all: slip, bottom: fixed}}
grid: {cell_size: 1 mm}
gravity: 9810 m/s2
geostatic: true                   # it starts loaded by its own weight, as if a gate had held it
bodies:
  column:
    shape: {type: box, x: [0 mm, 20 mm], top: 24 mm}
    material: {preset: ottawa, porosity: 0.40, breakage: 0.14}
gauges:
  foot: [5 mm, 3 mm]
time: {end: 5 ms}
