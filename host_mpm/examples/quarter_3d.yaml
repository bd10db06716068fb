# A normal impact in 3D, on the quarter x > 0, y > 0. The tables give the whole problem's masses
# and energies. To see that it agrees with 2D, run it again with --set geometry=axisymmetric.
title: Quarter model of a normal impact
geometry: 3d
symmetry: quarter
domain: {half_width: 20 mm, bottom: -35 mm, top: 10 mm, walls: slip}
grid: {cell_size: 0.5 mm}   # named, since 2D and 3D would choose different ones
bodies:
  target:
    shape: {type: layer, top: 0 mm}
    material: {preset: ottawa, porosity: 0.37, breakage: 0.14}
  projectile:
    shape: {type: sphere, diameter: 3 mm}
    material: {preset: steel_440c}
    speed: 1.3 km/s
time: {end: 30 us}
