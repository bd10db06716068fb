# Grainshock 1.0.0 ran this deck, as it is and with --set geometry=3d, and left the two checkpoints
# beside it. Every later version must resume from them, so never change these three files.
geometry: axisymmetric
symmetry: quarter
domain: {radius: 4 mm, bottom: -4 mm, top: 6 mm, walls: absorbing}
grid: {cell_size: 1 mm, fine: {}, points_per_cell: 1}
gravity: 9.81 m/s2
bodies:
  bed:
    shape: {type: layer, top: 0 mm}
    material: {preset: ottawa, porosity: 0.37, breakage: 0.14}
    pore_fluid: water
  plate:
    shape: {type: plate, diameter: 6 mm, thickness: 1 mm, position: [0 mm, -2.5 mm]}
    material: copper_ofhc
  projectile:
    shape: {type: sphere, diameter: 4 mm}
    material: {preset: steel_440c, model: rigid}
    speed: 400 m/s
gauges: {side: [2 mm, -1 mm]}
output: {history_every: 1 us, frame_every: 4 us, frames: false, report: false}
time: {end: 4 us}
