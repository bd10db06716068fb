title: Plate impact on water
purpose: validation
source: >
  Measured shock speeds from van Thiel's compendium of shock-wave data (Livermore), against the
  solver's. Nothing in the model was fitted to them.
kind: solver
input: ../shock_water/deck.yaml
expected: expected.csv
vary: {bodies.piston.speed: particle_speed}
forms:
  resolved: [time.end=11 us]
  defaults: [time.end=11 us, numerics=null, grid.points_per_cell=null]
measures:
  shock_speed: {type: front, take: rate}
checks:
  - {quantity: shock_speed}
plots:
  - {x: particle_speed in m/s, y: shock_speed in m/s}
