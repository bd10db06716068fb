title: Standing wave in a cube
source: >
  As standing_wave, in a cube of side L with phi = cos(pi x/L) cos(pi y/L) cos(pi z/L), after a
  quarter of a period.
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
