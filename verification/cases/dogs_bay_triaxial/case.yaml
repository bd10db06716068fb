title: Six triaxial tests on Dog's Bay sand
source: >
  Each sample is sheared, unloaded and sheared again at a lower pressure, as in the tests of
  Bandini (2011). Computed by a separate integration of the equations of Baumgarten et al., with
  at least 20,000 steps a leg. The published model's breakage is that printed by Baumgarten et al.
kind: element
input: input.yaml
expected: expected.csv
vary:
  material.void_ratio: void_ratio
  material.breakage: breakage
  stages.0.pressure: pressure_1
  stages.1.axial_strain: axial_strain_1
  stages.3.pressure: pressure_2
  stages.4.hold: {column: hold_2, words: {radial: radial_stress, p: mean_stress}}
  stages.4.axial_strain: axial_strain_2
checks:
  - {quantity: q, column: final_q, relative: 1 %}
  - {quantity: void_ratio, column: final_void_ratio, relative: 1 %}
  - {quantity: breakage, column: final_breakage, absolute: 0.005}
  - name: published breakage
    quantity: breakage
    column: published_model_breakage
    absolute: 0.02
plots:
  - {x: axial_strain in %, y: q in MPa}
  - {x: p in MPa, y: void_ratio}
