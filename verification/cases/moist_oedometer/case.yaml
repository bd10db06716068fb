title: Undrained oedometer on moist sand
source: >
  Ottawa sand at saturations of 0.99, 0.8 and 0.3, until well after its gas has closed.
  Computed by a separate integration of the equations of Baumgarten et al., with our pore gas added,
  in at least 20,000 steps a leg.
kind: element
input: input.yaml
expected: expected.csv
vary:
  saturation: initial_saturation
  stages.0.axial_strain: engineering_strain
checks:
  - {quantity: axial_stress, column: total_axial_stress, factor: -1, relative: 1 %}
  - {quantity: radial_stress, column: total_radial_stress, factor: -1, relative: 1 %}
  - {quantity: pore_pressure, relative: 1 %}
  - {quantity: breakage, absolute: 0.005}
  - {quantity: saturation, absolute: 0.001}
plots:
  - {x: axial_strain in %, y: pore_pressure in MPa, log: y}
  - {x: axial_strain in %, y: saturation}
