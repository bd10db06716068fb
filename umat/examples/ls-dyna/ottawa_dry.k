$ Grainshock 1.0.0 for LS-DYNA: dry sand.
$ Units: m, kg, s, K; stress in Pa.
$ Initial porosity 0.37, and breakage 0.14.
$ State variables:
$ 1 breakage, 2 porosity, 3 inelastic_porosity, 4 temperature, 5 pore_pressure,
$ 6 version, 7 alive, 8 elastic_11, 9 elastic_22, 10 elastic_33, 11 elastic_12,
$ 12 elastic_13, 13 elastic_23, 14 compaction, 15 work
$ The rest is working storage. NEIPH in *DATABASE_EXTENT_BINARY plots them.
*MAT_USER_DEFINED_MATERIAL_MODELS
$      MID        RO        MT       LMC       NHV    IORTHO     IBULK        IG
         1    1669.5        41        48        28         0        32        33
$    IVECT     IFAIL    ITHERM    IHYPER      IEOS      LMCA
         1         1         0         1         0         0
$ 1 grading_index, 2 reference_pressure, 3 bulk_number, 4 shear_number,
$ 5 grain_exponent, 6 grain_density, 7 reference_temperature, 8 heat_capacity
      0.83      1000     15340      9200        10      2650       298       736
$ 9 gruneisen, 10 grain_sound_speed, 11 hugoniot_slope, 12 breakage_energy,
$ 13 friction, 14 dilation, 15 porosity_lower, 16 porosity_upper
      0.67      3630      0.89    500000      1.02      0.15      0.31      0.45
$ 17 exponent_lower, 18 exponent_upper, 19 porosity, 20 breakage,
$ 21 compressible, 22 adiabatic, 23 water_density, 24 water_bulk_modulus
      0.22      0.17      0.37      0.14         1         1         0         0
$ 25 accuracy, 26 tolerance, 27 fixed_substeps, 28 stiffness_floor,
$ 29 ignore_gradient, 30 calculix, 31 delete_porosity, 32 step_bulk_modulus
         0         0         0         0         0         0         02.74985e10
$ 33 step_shear_modulus, 34 effective_moduli, 35 history_count,
$ 36 cavitation_hold, 37 cavitation_pressure, 38 water_viscosity,
$ 39 water_stiffening_modulus, 40 water_reference_energy
 1.6499e10         0        28         0         0         0         0         0
$ 41 tillotson_a, 42 tillotson_b, 43 tillotson_alpha, 44 tillotson_beta,
$ 45 boiling_density, 46 boiling_energy, 47 vapour_energy, 48 grain_size
         0         0         0         0         0         0         0         0
