# A hollow projectile with an outline of its own enters moist sand at 40 degrees from the vertical.
# The report shows the force on it, its drag against Poncelet's law, and how it pitches.
title: Hollow projectile into moist sand
geometry: 3d
symmetry: half                    # the path lies in the plane y = 0
domain: {x: [-40 mm, 75 mm], y: [-40 mm, 40 mm], bottom: -75 mm, top: 30 mm, walls: absorbing}
grid:
  cell_size: 1.5 mm
  fine: {x: [-9 mm, 45 mm], y: [-7.5 mm, 7.5 mm], bottom: -45 mm, top: 6 mm}
  growth: 1.3
bodies:
  bed:
    shape: {type: layer, top: 0 mm}
    material: {preset: ottawa, porosity: 0.37, breakage: 0.14}
    pore_fluid: water
    saturation: 0.6               # gas fills the rest of the pores
  projectile:
    shape:
      type: profile
      outline:                    # [length from the nose, radius]; a CSV file would do too
        - [0 mm, 1.5 mm]          # a flat tip
        - [2 mm, 3 mm]
        - [5 mm, 4.3 mm]
        - [9 mm, 5 mm]
        - [26 mm, 5 mm]           # the tail
        - [26 mm, 3.5 mm]         # and back inside, along the bore
        - [12 mm, 3.5 mm]
    material: {model: rigid}
    mass: 6 g                     # without these three, a density would fill the outline evenly
    centre_of_mass: 11 mm         # behind the nose
    inertia: {axial: 85 g mm2, transverse: 340 g mm2}
    speed: 500 m/s
    angle: 40 deg
time: {end: 120 us}
