title: Standing wave in a cylinder
source: >
  A steel cylinder between slip walls starts with the velocity V grad(phi)/k, where phi =
  J0(3.8317 r/R) cos(pi z/H), k is the length of its wave vector and V = 0.1 m/s. Linear
  elasticity then gives the pressure (K V/c) phi sin(c k t), with the bulk modulus K and the
  longitudinal speed c. The error is the L2 norm over all points, after about 5/8 of a period,
  where both phase and amplitude count. The shock viscosity, which is of first order, is off, and
  the steps are short, so that the order is the grid's own.
kind: solver
input: deck.yaml
expected: expected.csv
vary: {grid.cell_size: cell_size}
standing_wave: 0.1 m/s
match: time
measures:
  amplitude: {type: mode, field: pressure}
  remainder: {type: off_mode, field: pressure}
checks:
  - name: finest grid
    quantity: [amplitude, remainder]
    where: {grid: fine}
    relative: 2 %
  - {name: order, quantity: [amplitude, remainder], order: {in: cell_size, at_least: 1.8}}
plots:
  - {x: time in µs, y: amplitude in MPa}
