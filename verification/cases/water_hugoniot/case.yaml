title: Shock speed of Tillotson water
source: >
  Computed separately from the jump conditions and the Tillotson law of Baumgarten et al., and
  printed to five digits.
kind: water
input: input.yaml
expected: expected.csv
vary: {particle_speed: particle_speed}
checks:
  - {quantity: shock_speed, relative: 3e-5}
plots:
  - {x: particle_speed in m/s, y: shock_speed in m/s}
