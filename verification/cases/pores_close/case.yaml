title: Incompressible grains run out of pores
source: >
  With grains of fixed volume, the porosity at an engineering strain e is 1 - (1 - 0.35)/(1 - e).
  It reaches zero at 35%, where the test must warn that it has left the model's range.
kind: element
input: input.yaml
expected: expected.csv
match: axial_strain
warning: the porosity reaches zero
checks:
  - {quantity: porosity, absolute: 1e-4}
plots:
  - {x: axial_stress in MPa, y: porosity}
