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
  stages.0.axial_strain:
    column: initial_saturation
    words:
      "0.99": "[0.002, 0.005, 0.02, 0.05]"
      "0.8": "[0.02, 0.05, 0.07, 0.08, 0.1, 0.15]"
      "0.3": "[0.1, 0.2, 0.25, 0.28, 0.3]"
checks:
  - {quantity: axial_strain, column: engineering_strain, absolute: 1e-6}
  - {quantity: axial_stress, column: total_axial_stress, factor: -1, relative: 1 %}
  - {quantity: radial_stress, column: total_radial_stress, factor: -1, relative: 1 %}
  - {quantity: pore_pressure, relative: 1 %}
  - {quantity: breakage, absolute: 0.005}
  - {quantity: saturation, absolute: 0.001}
plots:
  - {x: axial_strain in %, y: pore_pressure in MPa, log: y}
  - {x: axial_strain in %, y: saturation}
