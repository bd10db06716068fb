title: Planar shock in water, at the default settings
source: >
  The shocks of shock_water, with the same expected values, at the points per cell and the
  viscosity that a deck gets when it names none.
kind: solver
input: ../shock_water/deck.yaml
expected: ../shock_water/expected.csv
forms:
  defaults: [numerics=null, grid.points_per_cell=null]
vary: {bodies.piston.speed: particle_speed}
match: time
measures:
  shock_speed: {type: front, take: rate}
  stress: {type: plateau, field: total_stress_zz}
  density: {type: plateau, field: density}
checks:
  - {quantity: shock_speed, relative: 3 %}
  - {quantity: stress, relative: 3 %}
  - {quantity: density, relative: 2 %}
  - {quantity: energy_error, absolute: 0.02}
plots:
  - {x: particle_speed in m/s, y: shock_speed in m/s}
  - {x: depth in mm, y: total_stress_zz in GPa, points: true}
