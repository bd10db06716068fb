# A steel cone enters loose sand over dense sand. The water table lies half way down the bed.
# The grid is left out, so one is chosen from the projectile; `check` says which.
title: Cone into layered, half-flooded sand
geometry: axisymmetric
domain:
  radius: 50 mm
  bottom: -80 mm
  top: 40 mm
  walls: {sides: absorbing, bottom: fixed, top: open}   # ejecta leave through the top
gravity: 9.81 m/s2                # sand and water start in equilibrium with it
bodies:
  loose:
    shape: {type: layer, bottom: -25 mm, top: 0 mm}
    material: {preset: ottawa, porosity: 0.42, breakage: 0.14}
  dense:
    shape: {type: layer, bottom: -80 mm, top: -25 mm}
    material: {preset: ottawa, porosity: 0.33, breakage: 0.14}
    pore_fluid: water
    water_table: -40 mm           # dry above this height
  projectile:
    shape: {type: cone, diameter: 6 mm, length: 12 mm, apex_angle: 60 deg}   # nose and shank
    material: {preset: steel_440c}
    speed: 600 m/s
gauges:                           # [radius, z]
  dry: [10 mm, -15 mm]
  flooded: [10 mm, -50 mm]
time: {end: 150 us}
