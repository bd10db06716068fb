geometry: axisymmetric
domain: {radius: 10 mm, bottom: -8 mm, top: 0 mm, walls: slip}
grid: {cell_size: 1 mm, fine: {radius: 3 mm, bottom: -3 mm, top: 0 mm}, growth: 1.2}
bodies:
  bed:
    shape: {type: layer, bottom: -8 mm, top: 0 mm}
    material: {preset: ottawa, porosity: 0.37, breakage: 0.14}
    pore_fluid: water
    pore_pressure: 10 MPa
time: {end: 100 us}
