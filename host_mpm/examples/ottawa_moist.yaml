# The shot of ottawa_saturated.yaml into sand whose pores are half full. No measurement has checked
# it: docs/validation.md shows the predicted depth against the saturation.
geometry: axisymmetric
domain: {radius: 38.1 mm, bottom: -152.4 mm, top: 47.6 mm, walls: slip}
grid:
  cell_size: 0.375 mm
  fine: {radius: 2.25 mm, bottom: -52 mm, top: 3.4 mm}
  growth: 1.15
bodies:
  target:
    shape: {type: layer, bottom: -152.4 mm, top: 0 mm}
    material: {preset: ottawa_dynamic, porosity: 0.37, breakage: 0.14}
    pore_fluid: water
    saturation: 0.5               # the rest of the pores hold air at one atmosphere
  projectile:
    shape: {type: sphere, diameter: 3 mm}
    material: {preset: steel_440c}
    speed: 1.3 km/s
time: {end: 154 us}
