title: The mineral alone
source: >
  With no pores and contacts that carry next to nothing, the sand is its mineral, and mu is the
  volumetric strain. Held at T0, its pressure is p_H (1 - Gamma mu/2) + rho0 Gamma e_c, with e_c
  by Simpson's rule. This is the case that is sensitive to the Hugoniot slope.
kind: element
input: input.yaml
expected: expected.csv
checks:
  - {quantity: p, relative: 0.1 %}
plots:
  - {x: volumetric_strain in %, y: p in GPa}
