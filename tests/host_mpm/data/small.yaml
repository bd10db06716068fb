# A coarse saturated shot of some 2,000 points, for the tests of the program.
geometry: axisymmetric
domain: {radius: 12 mm, bottom: -24 mm, top: 7.5 mm, walls: slip}
grid: {cell_size: 0.75 mm, fine: {radius: 3 mm, bottom: -15 mm, top: 3 mm}, growth: 1.2}
bodies:
  target:
    shape: {type: layer, top: 0 mm}
    material: {preset: ottawa, porosity: 0.37, breakage: 0.14}
    pore_fluid: water
  projectile:
    shape: {type: sphere, diameter: 3 mm}
    material: {preset: steel_440c}
    speed: 1.3 km/s
gauges: {below: [0 mm, -12 mm]}
output: {frame_every: 10 us, report: false}
time: {end: 20 us}
