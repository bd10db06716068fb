geometry: planar
domain: {radius: 2 mm, bottom: -60 mm, top: 4 mm, walls: {all: slip, bottom: drained}}
grid: {cell_size: 2 mm, fine: {}}
bodies:
  bed:
    shape: {type: layer, bottom: -60 mm, top: 0 mm}
    material: {preset: ottawa, porosity: 0.37, breakage: 0.14}
    pore_fluid: water
gravity: 1000 m/s2
time: {end: 4 ms}
