# A rigid ogive passes through free water into the saturated sand below it.
title: Ogive through water into a seabed
geometry: axisymmetric
domain: {radius: 60 mm, bottom: -120 mm, top: 70 mm, walls: absorbing}
grid: {cell_size: 1 mm}           # the fine box is chosen to cover the expected path
gravity: 9.81 m/s2
bodies:
  sea:
    shape: {type: layer, bottom: 0 mm, top: 20 mm}
    material: water
  seabed:
    shape: {type: layer, top: 0 mm}
    material: {preset: ottawa, porosity: 0.37, breakage: 0.14}
    pore_fluid: water
  projectile:                     # starts touching the water
    shape: {type: ogive, diameter: 8 mm, length: 32 mm, crh: 3}   # calibre radius head
    material: {model: rigid, density: 7830 kg/m3}
    friction: 0.2                 # against the sand
    speed: 400 m/s
gauges:
  water: [15 mm, 10 mm]
  sand: [15 mm, -20 mm]
output: {depth_from: 0 mm}        # count depth from the seabed, not from the water's surface
time: {end: 200 us}
