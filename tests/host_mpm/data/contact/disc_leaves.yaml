# A disc crosses a pool and leaves through the open floor.
geometry: planar
domain: {x: [-1, 1], bottom: -1, top: 1, walls: open}
grid: {cell_size: 0.02, fine: {}}
bodies:
  pool:
    shape: {type: box, x: [-0.5, 0.5], bottom: -0.5, top: 0}
    material: water
  projectile:
    shape: {type: sphere, diameter: 0.2, gap: 0.1}
    material: {model: elastic, density: 2500, youngs_modulus: 70 GPa, poissons_ratio: 0.22}
    speed: 1000
time: {end: 4 ms}
