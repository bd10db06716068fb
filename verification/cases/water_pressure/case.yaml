title: Tillotson pressure in every region
source: >
  Computed separately from the Tillotson law of Baumgarten et al., and printed to five digits.
kind: water
input: input.yaml
expected: expected.csv
vary: {density: density, energy: energy}
checks:
  - {quantity: pressure, relative: 5e-5, floor: 1 Pa}
plots:
  - {x: energy in MJ/kg, y: pressure in GPa}
