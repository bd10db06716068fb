title: Seepage at Ergun's velocity
source: >
  The bed of seepage, with inertial drag. The water's speed w balances its weight: n rho_f g = 180
  (1 - n)^2 eta w/(n d^2) + 1.75 (1 - n) rho_f w^2/d. The grain sizes make the Reynolds number
  rho_f n w d/eta about 1 and 1,000.
kind: solver
input: ../seepage/deck.yaml
expected: expected.csv
forms:
  planar: [bodies.bed.material.preset=ottawa_dynamic]
vary: {bodies.bed.material.grain_size: grain_size}
measures:
  water_velocity: {type: mean, field: velocity_z, phase: water, heights: [-45 mm, -15 mm]}
checks:
  - {quantity: water_velocity, relative: 2 %}
plots:
  - {x: time in ms, y: water_velocity in m/s}
