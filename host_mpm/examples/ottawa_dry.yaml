# A 3 mm steel sphere strikes dry Ottawa sand at 1.3 km/s: our best prediction of the
# shot of Baumgarten, Moreno, Kuwik, Ghosh, Hurley and Ramesh. Every key is in docs/decks.md.
geometry: axisymmetric            # or planar, 3d
domain: {radius: 38.1 mm, bottom: -152.4 mm, top: 47.6 mm, walls: slip}   # a tube, open above
grid:
  cell_size: 0.375 mm             # inside the fine box
  fine: {radius: 2.25 mm, bottom: -52 mm, top: 3.4 mm}
  growth: 1.15                    # from cell to cell outside it
  points_per_cell: 2              # along each axis
bodies:
  target:
    shape: {type: layer, bottom: -152.4 mm, top: 0 mm}
    material: {preset: ottawa_dynamic, porosity: 0.37, breakage: 0.14}   # or any parameter
  projectile:
    shape: {type: sphere, diameter: 3 mm}
    material: {preset: steel_440c}
    speed: 1.3 km/s               # downward, touching the surface at time zero
time: {end: 154 us}

# Their flash X-ray depths, for the report. Each shot had its own speed.
measured:
  - {time: 28 us, depth: 17.5 mm, speed: 1270 m/s}
  - {time: 29 us, depth: 17.0 mm, speed: 1290 m/s}
  - {time: 50 us, depth: 18.5 mm, speed: 1210 m/s}
  - {time: 50 us, depth: 19.5 mm, speed: 1220 m/s}
  - {time: 103 us, depth: 28.0 mm, speed: 1270 m/s}
  - {time: 154 us, depth: 29.0 mm, speed: 1290 m/s}
