# Taylor's test: a copper rod strikes a rigid anvil, and mushrooms. There is no sand.
title: Taylor bar
geometry: axisymmetric
domain: {radius: 10 mm, bottom: -2 mm, top: 27 mm}
grid: {cell_size: 0.4 mm, fine: {}}
bodies:
  anvil:
    shape: {type: layer, top: 0 mm}
    material: {preset: steel_440c, model: driven}   # with no speed, it stays where it is
  projectile:
    shape: {type: cylinder, diameter: 7.6 mm, length: 25.4 mm}
    material: copper_ofhc
    speed: 190 m/s
time: {end: 120 us, stop_speed: 1 m/s}              # whichever comes first
