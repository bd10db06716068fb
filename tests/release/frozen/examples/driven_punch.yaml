# A flat punch is driven at a steady speed into a sand that comes from a material file, such as the
# one that `grainshock-lab fit` writes. The ledger's `driven` column is the work that it does.
title: Punch driven into a sand from a file
geometry: planar
symmetry: half                    # only x > 0 is modelled
domain: {half_width: 60 mm, bottom: -60 mm, top: 30 mm, walls: fixed}
grid: {cell_size: 1 mm, fine: {half_width: 20 mm, bottom: -30 mm, top: 12 mm}}
bodies:
  bed:
    shape: {type: layer, top: 0 mm}
    material: {file: materials/weak_quartz.yaml, porosity: 0.36}   # beside this deck
  punch:
    shape: {type: box, half_width: 8 mm, bottom: 0 mm, top: 20 mm}
    material: {preset: steel_440c, model: driven}
    speed: 30 m/s
gauges:
  below: [0 mm, -25 mm]
time: {end: 400 us}
