geometry: planar
domain: {radius: 0.5 mm, bottom: -60 mm, top: 4 mm, walls: slip}
grid: {cell_size: 0.5 mm, fine: {}}
bodies:
  column:
    shape: {type: layer, bottom: -60 mm, top: 0 mm}
    material: {preset: ottawa, porosity: 0.37, breakage: 0.14, grain_size: 1 um}
    pore_fluid: water
  piston:
    shape: {type: layer, bottom: 0 mm, top: 2 mm}
    material: {preset: steel_440c, model: driven}
    speed: 0.5 m/s
time: {end: 26 us}
