title: Impact of two elastic bars
source: >
  A steel bar strikes its twin at v = 10 m/s. Slip walls keep the strain uniaxial, so the wave
  runs at c = sqrt(M/rho), with M = E (1 - nu)/((1 + nu)(1 - 2 nu)), and leaves the stress -rho c
  v/2 behind it. That stress pushes the target evenly until 2L/c, when the bars part and the
  target has all of v.
kind: solver
input: deck.yaml
expected: expected.csv
forms:
  planar: []
  axisymmetric: [geometry=axisymmetric]
  3d: [geometry=3d, symmetry=quarter]
match: time
measures:
  wave_speed: {type: front, body: target, take: rate}
  stress: {type: plateau, field: stress_zz, body: target}
  target_velocity: {type: mean, field: velocity_z, body: target}
checks:
  - {quantity: wave_speed, relative: 2 %}
  - {quantity: stress, relative: 2 %}
  - {quantity: target_velocity, relative: 2 %}
plots:
  - {x: time in µs, y: target_velocity in m/s}
