title: "Oedometer at 3e5 per second"
source: >
  Uniaxial strain to 25%, so fast that the grains break late.
  Computed by a separate integration of the equations of Baumgarten et al., with our rate terms added,
  in at least 20,000 steps a leg.
kind: element
input: input.yaml
expected: expected.csv
checks:
  - {quantity: stress_tensor, relative: 0.5 %, floor: 1 kPa}
  - {quantity: axial_stress, column: s11, factor: -1, relative: 0.5 %}
  - {quantity: breakage, absolute: 0.005}
  - {name: porosities, quantity: [porosity, inelastic_porosity], absolute: 0.001}
  - {quantity: temperature, absolute: 0.1 K}
plots:
  - {x: axial_strain in %, y: axial_stress in MPa, log: y}
  - {x: axial_strain in %, y: breakage}
