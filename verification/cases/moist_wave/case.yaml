title: Sound in sand with a little gas
source: >
  The locked wave of undrained_wave, with Wood's modulus for the pore fluid: 1/K = S/K_f + (1 -
  S)/(1.4 p_a). The piston moves at 0.2 mm/s, so that the pressure stays far below p_a. The expected
  speed is Wood's alone. The grains add a stiffness of (1 - n)^(2b + 1) rho0 C0^2, or 2 MPa, which
  makes the true wave 2.8% faster at S = 0.99; the expected pressure allows for that.
kind: solver
input: ../undrained_wave/deck.yaml
expected: expected.csv
forms:
  planar: [bodies.piston.speed=0.0002]
vary: {bodies.column.saturation: saturation}
match: time
measures:
  wave_speed: {type: front, phase: water, take: rate}
  pore_pressure: {type: plateau, field: pore_pressure, phase: water}
checks:
  - {quantity: wave_speed, relative: 3 %}
  - {quantity: pore_pressure, relative: 3 %}
plots:
  - {x: time in µs, y: wave_speed in m/s}
