title: Planar shock in dry sand
source: >
  A piston at the speed u drives a shock at the speed U. The jump conditions give the stress -rho0
  U u, the density rho0 U/(U - u) and the energy u^2/2 behind it. Sand remembers its path, so one
  point is compressed through the steady shock, with the energy of the Rayleigh line at every
  step, and U is the speed at which it ends on that line. No grid is involved. The deck resolves the front, with a linear viscosity of 1 and
  four points a cell; shock_dry_sand_defaults runs without those.
  The expected values come from Grainshock's own stress update, so this case checks the solver
  against the jump conditions, and would not show a fault in that update.
kind: solver
input: deck.yaml
expected: expected.csv
forms:
  planar: []
  axisymmetric: [geometry=axisymmetric]
  3d: [geometry=3d, symmetry=quarter]
vary: {bodies.piston.speed: particle_speed}
match: time
measures:
  shock_speed: {type: front, take: rate}
  stress: {type: plateau, field: total_stress_zz}
  density: {type: plateau, field: density}
checks:
  - {quantity: shock_speed, relative: 2 %}
  - {quantity: stress, relative: 2 %}
  - {quantity: density, relative: 2 %}
  - {quantity: energy_error, absolute: 0.02}
plots:
  - {x: particle_speed in m/s, y: shock_speed in m/s}
  - {x: depth in mm, y: total_stress_zz in GPa, points: true}
