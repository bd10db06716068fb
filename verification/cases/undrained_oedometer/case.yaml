title: Undrained oedometer
source: >
  Saturated Ottawa sand whose water cannot leave, adiabatic, to 8.7 GPa. Computed by a separate
  integration of the equations of Baumgarten et al., with at least 20,000 steps a leg.
kind: element
input: input.yaml
expected: expected.csv
checks:
  - {quantity: axial_stress, column: total_axial_stress, factor: -1, relative: 0.5 %}
  - {quantity: radial_stress, column: total_radial_stress, factor: -1, relative: 0.5 %}
  - {quantity: pore_pressure, relative: 0.5 %}
  - {quantity: breakage, absolute: 0.005}
  - {quantity: water_density, relative: 0.1 %}
plots:
  - {x: axial_strain in %, y: pore_pressure in GPa}
  - {x: axial_strain in %, y: breakage}
