title: Sound in saturated sand
source: >
  A piston at v = 0.5 m/s starts a weak wave in stress-free sand of porosity n, where only the
  water is stiff. Fine grains lock the phases, and the wave has the undrained speed, w^2 = K_f/(n
  rho), with the density rho of the mixture. Huge grains have no drag, and then w^2 = K_f (n/rho_f
  + (1 - n)/rho_s)/n. Either way the water takes up the piston's volume, so its pressure is K_f
  v/(n w).
kind: solver
input: deck.yaml
expected: expected.csv
forms:
  planar: []
  axisymmetric: [geometry=axisymmetric]
  3d: [geometry=3d]
  graded: ["grid.fine={radius: 0.5 mm, bottom: -10 mm, top: 4 mm}", grid.growth=1.01]
vary: {bodies.column.material.grain_size: grain_size}
measures:
  wave_speed: {type: front, phase: water, take: rate}
  pore_pressure: {type: plateau, field: pore_pressure, phase: water}
checks:
  - {quantity: wave_speed, relative: 2 %}
  - {quantity: pore_pressure, relative: 2 %}
plots:
  - {x: time in µs, y: wave_speed in m/s}
  - {x: depth in mm, y: pore_pressure in MPa, points: true}
