/* The constants of elastic and Johnson-Cook solids. */
#ifndef GS_MATERIAL_METAL_PARAMS_H
#define GS_MATERIAL_METAL_PARAMS_H

typedef struct {
    double density;        /* every solid [kg/m3] */
    double youngs_modulus; /* elastic and Johnson-Cook [Pa] */
    double poissons_ratio;
    /* Johnson-Cook: (A + B e^n) (1 + C ln max(rate / rate0, 1)) (1 - T*^m) */
    double yield_stress;          /* A [Pa] */
    double hardening_modulus;     /* B [Pa] */
    double hardening_exponent;    /* n */
    double rate_sensitivity;      /* C */
    double reference_rate;        /* rate0 [1/s] */
    double softening_exponent;    /* m */
    double reference_temperature; /* [K] */
    double melting_temperature;   /* [K] */
    double heat_capacity;         /* [J/(kg K)] */
    /* Its Mie-Gruneisen pressure, from the shock speed C0 + S u */
    double sound_speed; /* C0 [m/s] */
    double hugoniot_slope;
    double gruneisen;
} gs_solid;

static inline double gs_shear_modulus(const gs_solid *solid)
{
    return solid->youngs_modulus / (2.0 * (1.0 + solid->poissons_ratio));
}

static inline double gs_bulk_modulus(const gs_solid *solid)
{
    return solid->youngs_modulus / (3.0 * (1.0 - 2.0 * solid->poissons_ratio));
}

#endif
