geometry: planar
domain: {radius: 0.1 m, bottom: -1 m, top: 0.2 m, walls: slip}
grid: {cell_size: 0.05 m, fine: {}}
bodies:
  bed:
    shape: {type: layer, bottom: -1 m, top: 0 m}
    material: {preset: ottawa, porosity: 0.37, breakage: 0.14}
    pore_fluid: water
gravity: 9.81 m/s2
time: {end: 20 ms}
