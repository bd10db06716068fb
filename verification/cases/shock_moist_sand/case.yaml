title: Planar shock in half-saturated sand
source: >
  The jump conditions of shock_dry_sand, with water and gas locked in the pores. The expected values
  come from Grainshock's own stress update, on one point and without a grid. The gas closes at a
  compression of 18%: the slow piston stays far below that, and the fast one goes far beyond.
  The settings are the defaults.
kind: solver
input: ../shock_saturated_sand/deck.yaml
expected: expected.csv
forms:
  defaults: [numerics=null, grid.points_per_cell=null, bodies.column.saturation=0.5]
vary: {bodies.piston.speed: particle_speed}
match: time
measures:
  shock_speed: {type: front, take: rate}
  stress: {type: plateau, field: total_stress_zz, phase: sand}
  density: {type: plateau, field: density, phase: sand}
checks:
  - {quantity: shock_speed, relative: 3 %}
  - {quantity: stress, relative: 3 %}
  - {quantity: density, relative: 2 %}
  - {quantity: energy_error, absolute: 0.02}
plots:
  - {x: particle_speed in m/s, y: shock_speed in m/s}
  - {x: depth in mm, y: total_stress_zz in GPa, points: true}
