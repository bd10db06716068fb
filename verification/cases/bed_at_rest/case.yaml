title: A saturated bed at rest under gravity
source: >
  At the depth d the pore pressure is rho_f g d, and the grains carry their buoyant weight, (1 -
  n)(rho_s - rho_f) g d. Both are averaged over the bed's lower half, where d is 0.75 m, until
  shear waves have had time to cross it. No point may reach 2% of the speed that free fall gives
  in the 0.6 ms that sound needs to reach the bottom.
kind: solver
input: deck.yaml
expected: expected.csv
forms:
  planar: []
  axisymmetric: [geometry=axisymmetric]
  3d: [geometry=3d, symmetry=quarter]
match: time
measures:
  pore_pressure: {type: mean, field: pore_pressure, phase: water, heights: [-1 m, -0.5 m]}
  effective_stress: {type: mean, field: stress_zz, phase: sand, heights: [-1 m, -0.5 m]}
  speed: {type: largest, field: speed}
checks:
  - {quantity: pore_pressure, relative: 2 %}
  - {quantity: effective_stress, relative: 2 %}
  - {quantity: speed, absolute: 0.12 mm/s}
plots:
  - {x: time in ms, y: pore_pressure in kPa}
  - {x: time in ms, y: speed in mm/s}
