title: "Unloading, separation and reloading"
source: >
  Uniaxial strain to 20%, back until the grains part, and on again. Computed by a separate
  integration of the equations of Baumgarten et al., with at least 20,000 steps a leg. The
  authors' own routine gives the same stresses to about 0.1%.
kind: element
input: input.yaml
expected: expected.csv
checks:
  - {quantity: stress_tensor, relative: 0.5 %, floor: 1 kPa}
  - {quantity: breakage, absolute: 0.005}
  - {name: porosities, quantity: [porosity, inelastic_porosity], absolute: 0.001}
  - {quantity: temperature, absolute: 0.1 K}
plots:
  - {x: axial_strain in %, y: s11 in MPa}
  - {x: axial_strain in %, y: inelastic_porosity}
