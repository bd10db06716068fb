title: Uniform pore pressure moves nothing
source: >
  A closed vessel of saturated sand at 10 MPa, on a graded grid. With no gradient there is no
  force, provided that the hoop terms are shared between the phases as the radial ones are.
  Released, this pressure would move the mixture at p/(rho w) = 2.9 m/s; no point may reach 2% of
  that.
kind: solver
input: deck.yaml
expected: expected.csv
forms:
  axisymmetric: []
  3d: [geometry=3d, symmetry=quarter]
match: time
measures:
  pore_pressure: {type: mean, field: pore_pressure, phase: water}
  speed: {type: largest, field: speed}
checks:
  - {quantity: pore_pressure, relative: 2 %}
  - {quantity: speed, absolute: 0.058 m/s}
plots:
  - {x: time in µs, y: speed in m/s}
