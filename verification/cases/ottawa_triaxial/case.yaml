title: Seven triaxial tests on Ottawa sand
source: >
  Drained, at cell pressures of 10 to 45 MPa, with logarithmic strains from the start of shearing.
  The conditions are those of Shahin (2022), as Baumgarten et al. give them. Computed by a
  separate integration of the equations of Baumgarten et al., with at least 20,000 steps a leg.
kind: element
input: input.yaml
expected: expected.csv
vary:
  material.porosity: porosity
  material.breakage: breakage
  stages.0.pressure: cell_pressure
checks:
  - {quantity: q, relative: 1 %}
  - name: volumetric_strain
    quantity: stage_volumetric_strain
    column: volumetric_strain
    factor: -1
    relative: 1 %
  - {quantity: breakage, column: current_breakage, absolute: 0.005}
plots:
  - {x: axial_strain in %, y: q in MPa}
  - {x: axial_strain in %, y: breakage}
