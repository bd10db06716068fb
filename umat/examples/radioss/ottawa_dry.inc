# Grainshock 1.0.0 for Radioss: dry sand.
# Units: m, kg, s, K; stress in Pa.
# Initial porosity 0.37, and breakage 0.14.
# State variables:
# 1 breakage, 2 porosity, 3 inelastic_porosity, 4 temperature, 5 pore_pressure,
# 6 version, 7 alive, 8 elastic_11, 9 elastic_22, 10 elastic_33, 11 elastic_12,
# 12 elastic_13, 13 elastic_23, 14 compaction, 15 work
/MAT/USER01/1
sand
#            density
              1669.5
#          constants
                  22
# 1 grading_index, 2 reference_pressure, 3 bulk_number, 4 shear_number,
# 5 grain_exponent
                0.83                1000               15340                9200                  10
# 6 grain_density, 7 reference_temperature, 8 heat_capacity, 9 gruneisen,
# 10 grain_sound_speed
                2650                 298                 736                0.67                3630
# 11 hugoniot_slope, 12 breakage_energy, 13 friction, 14 dilation,
# 15 porosity_lower
                0.89              500000                1.02                0.15                0.31
# 16 porosity_upper, 17 exponent_lower, 18 exponent_upper, 19 porosity,
# 20 breakage
                0.45                0.22                0.17                0.37                0.14
# 21 compressible, 22 adiabatic
                   1                   1
