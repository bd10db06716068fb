# A material file of format 1. Every later release must open it: never change it.
format_version: 1
grains: compressible
thermal: isothermal
grading_index: 0.81
reference_pressure: 1000 Pa
bulk_number: 14000.5
shear_number: 9000
grain_exponent: 8
grain_density: 2640 kg/m3
reference_temperature: 293 K
heat_capacity: 740 J/(kg K)
gruneisen: 0.7
grain_sound_speed: 3600 m/s
hugoniot_slope: 0.9
breakage_energy: 420000 Pa
friction: 1.1
dilation: 0.2
porosity_lower: 0.32
porosity_upper: 0.46
exponent_lower: 0.23
exponent_upper: 0.18
grain_size: 0.00025 m
porosity: 0.36
breakage: 0.1
