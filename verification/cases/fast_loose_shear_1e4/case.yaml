title: "Loose sand sheared at 1e4 per second"
source: >
  Shear from 1 MPa, where the inertia of the grains raises the friction.
  Computed by a separate integration of the equations of Baumgarten et al., with our rate terms added,
  in at least 20,000 steps a leg.
kind: element
input: input.yaml
expected: expected.csv
checks:
  - {quantity: stress_tensor, relative: 0.5 %, floor: 1 kPa}
  - {quantity: breakage, absolute: 0.005}
  - {name: porosities, quantity: [porosity, inelastic_porosity], absolute: 0.001}
  - {quantity: temperature, absolute: 0.1 K}
plots:
  - {x: shear_strain, y: s12 in MPa}
  - {x: shear_strain, y: s11 in MPa}
