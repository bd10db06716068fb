# A flyer plate sends a plane shock into saturated sand. Slip walls keep the strain uniaxial, so a
# narrow strip is enough. The gauges' arrival times give the shock's speed.
title: Plane shock in saturated sand
geometry: planar
domain: {half_width: 1 mm, bottom: -30 mm, top: 12 mm, walls: slip}
grid: {cell_size: 0.3 mm, fine: {}}   # an empty fine box is the whole domain
bodies:
  sample:
    shape: {type: layer, top: 0 mm}
    material: {preset: ottawa, porosity: 0.37, breakage: 0.14}
    pore_fluid: water
  flyer:                          # the first solid that moves counts as the projectile
    shape: {type: layer, bottom: 0 mm, top: 9 mm}
    material: {preset: aluminium_2024}
    velocity: [0 m/s, -500 m/s]   # [x, z]
gauges:
  upper: [0 mm, -5 mm]
  lower: [0 mm, -15 mm]
output: {history_every: 0.05 us}
time: {end: 8 us}
