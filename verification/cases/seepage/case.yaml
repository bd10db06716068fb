title: Seepage at Darcy's velocity
source: >
  Water drains under g = 1000 m/s2 through a bed that rests on a sieve, so the hydraulic gradient
  is 1. Darcy's flux is k rho_f g/eta, with the Kozeny-Carman permeability k = d^2 n^3/(180 (1 -
  n)^2), and the water moves at that flux over the porosity n.
kind: solver
input: deck.yaml
expected: expected.csv
forms:
  planar: []
  axisymmetric: [geometry=axisymmetric]
  3d: [geometry=3d, symmetry=quarter]
vary: {bodies.bed.material.grain_size: grain_size}
measures:
  water_velocity: {type: mean, field: velocity_z, phase: water, heights: [-45 mm, -15 mm]}
checks:
  - {quantity: water_velocity, relative: 2 %}
plots:
  - {x: time in ms, y: water_velocity in m/s}
