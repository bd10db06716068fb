# The saturated shot, at 45 degrees. It takes a few minutes on two cores, with threads or with
#     mpirun -n 2 grainshock-mpm run oblique_3d.yaml
title: Oblique shot into saturated sand
geometry: 3d
symmetry: half                    # the path lies in the plane y = 0, so y < 0 is a mirror image
domain:
  x: [-20 mm, 40 mm]
  y: [-22 mm, 22 mm]
  bottom: -35 mm
  top: 15 mm
  walls: absorbing
grid:
  cell_size: 0.5 mm
  fine: {x: [-3 mm, 23 mm], y: [-3 mm, 3 mm], bottom: -19 mm, top: 4 mm}   # around the path
  growth: 1.15
bodies:
  target:
    shape: {type: layer, top: 0 mm}   # down to the bottom of the domain
    material: {preset: ottawa, porosity: 0.37, breakage: 0.14}
    pore_fluid: water
  projectile:
    shape: {type: sphere, diameter: 3 mm}
    material: {preset: steel_440c}
    speed: 1.3 km/s
    angle: 45 deg                 # from the vertical, towards +x
gauges:                           # [x, y, z]
  below: [8 mm, 0 mm, -16 mm]
  aside: [5 mm, 8 mm, -5 mm]
time: {end: 50 us}
