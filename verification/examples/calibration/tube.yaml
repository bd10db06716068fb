# The shots of Baumgarten et al.: a 3 mm steel sphere into a tube of Ottawa sand. The sphere is rigid
# and the grid far too coarse, so that a run takes a fraction of a second.
geometry: axisymmetric
domain: {radius: 38.1 mm, bottom: -152.4 mm, top: 20 mm, walls: slip}
grid: {cell_size: 1 mm, fine: {radius: 3 mm, bottom: -48 mm, top: 4 mm}, growth: 1.3}
bodies:
  target:
    shape: {type: layer, bottom: -152.4 mm, top: 0 mm}
    material: {preset: ottawa_dynamic, porosity: 0.37, breakage: 0.14}
  projectile:
    shape: {type: sphere, diameter: 3 mm}
    material: {preset: steel_440c, model: rigid}
    speed: 1.3 km/s
time: {end: 154 us}
