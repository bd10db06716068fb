title: Breakage of Dog's Bay sand
purpose: validation
source: >
  Measured after each of six triaxial tests by Bandini (2011), as Baumgarten et al. give it. The
  model breaks more grains than the sand does, in every test.
kind: element
input: ../dogs_bay_triaxial/input.yaml
expected: ../dogs_bay_triaxial/expected.csv
vary:
  material.void_ratio: void_ratio
  material.breakage: breakage
  stages.0.pressure: pressure_1
  stages.1.axial_strain: axial_strain_1
  stages.3.pressure: pressure_2
  stages.4.hold: {column: hold_2, words: {radial: radial_stress, p: mean_stress}}
  stages.4.axial_strain: axial_strain_2
checks:
  - {quantity: breakage, column: measured_breakage}
plots:
  - {x: axial_strain in %, y: breakage}
