title: Plate impact on dry sand
purpose: validation
source: >
  Measured shock speeds from van Thiel's compendium of shock-wave data (Livermore), against the
  solver's. Nothing in the model was fitted to them. The sand had 1600 kg/m3; it is taken as
  Ottawa sand of that density, with a breakage of 0.14.
kind: solver
input: ../shock_dry_sand/deck.yaml
expected: expected.csv
vary: {bodies.piston.speed: particle_speed}
forms:
  resolved: [bodies.column.material.porosity=0.3962]
  defaults: [bodies.column.material.porosity=0.3962, numerics=null, grid.points_per_cell=null]
measures:
  shock_speed: {type: front, take: rate}
checks:
  - {quantity: shock_speed}
plots:
  - {x: particle_speed in m/s, y: shock_speed in m/s}
