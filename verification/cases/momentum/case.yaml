title: Momentum in an oblique impact
source: >
  A steel sphere strikes a free block of saturated sand at an angle, far from any wall. Stress,
  pore pressure, drag and contact are all internal forces, so the velocity of the common centre of
  mass, some tens of m/s, may change by round-off alone.
kind: solver
input: deck.yaml
expected: expected.csv
forms:
  planar: []
  3d: [geometry=3d, "bodies.projectile.velocity=[300, 200, -900]"]
measures:
  change_x: {type: mean, field: velocity_x, take: change}
  change_y: {type: mean, field: velocity_y, take: change}
  change_z: {type: mean, field: velocity_z, take: change}
  sphere_velocity: {type: mean, field: velocity_z, body: projectile}
checks:
  - {name: velocity of the centre, quantity: [change_x, change_y, change_z], absolute: 1e-10 m/s}
plots:
  - {x: time in µs, y: sphere_velocity in m/s}
  - {x: time in µs, y: change_z in m/s}
