title: "Dense sand dilating in simple shear"
source: >
  Shear at constant volume, from 42 kPa: the sand tries to dilate, so its pressure rises. Computed
  by a separate integration of the equations of Baumgarten et al., with at least 20,000 steps a
  leg. The authors' own routine gives the same stresses to about 0.1%.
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
  - {x: shear_strain, y: breakage}
