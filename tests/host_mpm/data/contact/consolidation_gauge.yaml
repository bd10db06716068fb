# A lid of 100 kPa seals a bed that drains at its base.
geometry: planar
domain: {x: [0 mm, 4 mm], bottom: -40 mm, top: 8 mm, walls: {all: slip, bottom: drained}}
grid: {cell_size: 2 mm, fine: {}}
gravity: 9.81 m/s2
geostatic: false
bodies:
  bed:
    shape: {type: layer, top: 0 mm}
    material: {preset: ottawa, porosity: 0.37, grain_size: 0.01 mm}
    pore_fluid: water
  piston:
    shape: {type: layer, bottom: 0 mm, top: 6 mm}
    material: {model: rigid, density: 1.7e6}
gauges: {top: [2 mm, -4 mm], mid: [2 mm, -20 mm], base: [2 mm, -36 mm]}
time: {end: 100 ms}
