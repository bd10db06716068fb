title: A block that slides and sticks
source: >
  A block lies on a fixed table with mu = 0.4, under a gravity of g = 1e6 m/s2 into the table and
  a pull along it. By Coulomb's law a pull above mu g accelerates it by the excess, and a smaller
  one leaves it at rest. Thrown at v without a pull, it stops after v^2/(2 mu g) and stays there.
  Where the answer is zero, the error counts against that distance and that speed.
kind: solver
input: deck.yaml
expected: expected.csv
forms:
  elastic: []
  rigid: [bodies.block.material.model=rigid]
  3d: [geometry=3d, "gravity=[0, 0, -1e6]", "bodies.block.velocity=[0, 0, 0]"]
vary: {gravity.0: pull, bodies.block.velocity.0: throw}
match: time
measures:
  travel: {type: mean, field: x, take: change}
  velocity: {type: mean, field: velocity_x}
checks:
  - {quantity: travel, relative: 2 %, floor: 0.5 mm}
  - {quantity: velocity, relative: 2 %, floor: 20 m/s}
plots:
  - {x: time in µs, y: travel in mm}
  - {x: time in µs, y: velocity in m/s}
