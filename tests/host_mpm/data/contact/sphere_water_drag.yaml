# A steel sphere enters water, and opens a cavity.
title: Steel sphere into water
geometry: axisymmetric
domain: {radius: 60 mm, bottom: -100 mm, top: 25 mm, walls: absorbing}
bodies:
  pool:
    shape: {type: layer, top: 0 mm}
    material: water
  projectile:
    shape: {type: sphere, diameter: 10 mm}
    material: steel_440c
    speed: 300 m/s
time: {end: 220 us}
