# Confined compression: the contacts stiffen, the grains crush, and then they are squeezed
# themselves. With --set material.grains=incompressible the pores close instead.
material: {preset: ottawa, porosity: 0.35, thermal: isothermal}
stages:
  - {type: oedometer, axial_stress: 1000 MPa}
