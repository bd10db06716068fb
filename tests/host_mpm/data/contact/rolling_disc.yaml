# An elastic disc rolls down a slope of 30 degrees.
geometry: planar
domain: {x: [-0.7 m, 3 m], bottom: -0.15 m, top: 1.2 m}
grid: {cell_size: 0.05 m, fine: {}}
gravity: [4.905 m/s2, -8.496 m/s2]
bodies:
  slope:
    shape: {type: layer, top: 0 m}
    material: {model: driven, density: 3000 kg/m3}
    friction: 0.5
  projectile:
    shape: {type: sphere, diameter: 1 m}
    material: {model: elastic, density: 3000 kg/m3, youngs_modulus: 100 MPa, poissons_ratio: 0.3}
time: {end: 1 s}
