# A soft copper rod mushrooms in dense sand, on its way to a buried aluminium plate. Both metals
# are Johnson-Cook solids; the frames show their plastic_strain and temperature.
title: Copper rod over a buried plate
geometry: axisymmetric
domain: {radius: 30 mm, bottom: -45 mm, top: 25 mm, walls: absorbing}
bodies:
  target:
    shape: {type: layer, top: 0 mm}
    material: {preset: ottawa, porosity: 0.33, breakage: 0.14}
  plate:                          # a solid displaces the sand that it lies in
    shape: {type: plate, diameter: 24 mm, thickness: 2 mm, position: [0 mm, -15 mm]}
    material: {preset: aluminium_2024}
  projectile:
    shape: {type: cylinder, diameter: 4 mm, length: 10 mm}
    material: {preset: copper_ofhc, yield_stress: 120 MPa}   # any constant may be changed
    speed: 900 m/s
time: {end: 40 us}
