/* The order of the constants (PROPS) and of the state variables (STATEV), for every host.
 *
 * Decks and restart files depend on both: entries may be appended, never moved. Indices count
 * from 0 here, and from 1 in decks, messages and the manual. */
#ifndef GS_CARD_LAYOUT_H
#define GS_CARD_LAYOUT_H

#include <grainshock/base.h>

typedef enum {
    /* The first 18 are those of gs_sand_parameters(), in its order. */
    GS_PROP_POROSITY = 18,
    GS_PROP_BREAKAGE,
    GS_PROP_COMPRESSIBLE,
    GS_PROP_ADIABATIC,
    /* From here on, absent or 0 means the default. */
    GS_PROP_WATER_DENSITY,
    GS_PROP_WATER_BULK_MODULUS,
    GS_PROP_ACCURACY,
    GS_PROP_TOLERANCE,
    GS_PROP_FIXED_SUBSTEPS,
    GS_PROP_STIFFNESS_FLOOR,
    GS_PROP_IGNORE_GRADIENT,
    GS_PROP_CALCULIX,
    GS_PROP_DELETE_POROSITY,
    GS_PROP_STEP_BULK_MODULUS,
    GS_PROP_STEP_SHEAR_MODULUS,
    GS_PROP_EFFECTIVE_MODULI,
    GS_PROP_HISTORY_COUNT,
    GS_PROP_CAVITATION_HOLD,
    GS_PROP_CAVITATION_PRESSURE,
    GS_PROP_WATER_VISCOSITY,
    GS_PROP_WATER_STIFFENING,
    GS_PROP_WATER_ENERGY,
    GS_PROP_TILLOTSON_A,
    GS_PROP_TILLOTSON_B,
    GS_PROP_TILLOTSON_ALPHA,
    GS_PROP_TILLOTSON_BETA,
    GS_PROP_BOILING_DENSITY,
    GS_PROP_BOILING_ENERGY,
    GS_PROP_VAPOUR_ENERGY,
    GS_PROP_GRAIN_SIZE,
    GS_PROP_CRACK_SPEED,
    GS_PROP_INERTIAL_FRICTION,
    GS_PROP_INERTIAL_NUMBER,
    GS_PROP_SATURATION,
    GS_PROP_GAS_PRESSURE,
    GS_PROP_COUNT,
    GS_PROP_SAND_COUNT = GS_PROP_POROSITY,
    GS_PROP_REQUIRED = GS_PROP_WATER_DENSITY
} gs_prop;

/* Density, energy and water density are kept as changes from rest, so that single precision holds
 * small increments. Water and gas are counted per volume of the pores, in which an average of
 * points at one pore pressure has that pressure too. */
typedef enum {
    GS_STATE_BREAKAGE,
    GS_STATE_POROSITY,
    GS_STATE_INELASTIC_POROSITY,
    GS_STATE_TEMPERATURE,
    GS_STATE_PORE_PRESSURE,
    GS_STATE_VERSION,
    GS_STATE_ALIVE,
    GS_STATE_ELASTIC, /* six, in the order of gs_component */
    GS_STATE_COMPACTION = GS_STATE_ELASTIC + GS_SYM_COUNT,
    GS_STATE_WORK,
    GS_STATE_WATER_CONTENT,
    GS_STATE_WATER_COMPRESSION,
    GS_STATE_WATER_ENERGY,
    GS_STATE_CAVITATED,
    GS_STATE_SATURATION,
    GS_STATE_GAS_CONTENT,
    GS_STATE_COUNT,
    GS_STATE_DRY_COUNT = GS_STATE_WATER_CONTENT,
    GS_STATE_SATURATED_COUNT = GS_STATE_SATURATION
} gs_state_slot;

/* LS-DYNA and Radioss pass no old values, so a point's memory of its last call follows its state.
 * In Radioss that is the stress. In LS-DYNA it is nine of F or six of the stress, and then, in an
 * implicit job, the state from which the increment started. */
enum {
    GS_MEMORY_RADIOSS = GS_SYM_COUNT,
    GS_MEMORY_LSDYNA = 9,
    GS_MEMORY_START = GS_MEMORY_LSDYNA,
    GS_MEMORY_LSDYNA_IMPLICIT = GS_MEMORY_START + 12
};

/* What GS_STATE_VERSION holds once a point has been updated. */
enum { GS_STATE_LAYOUT_VERSION = 1 };

typedef struct {
    const char *key;
    gs_dimension dimension;
    int largest_choice; /* positive for a whole number from 0 to this, else 0 */
    bool is_sand;       /* a real member of gs_sand_params */
    bool is_water;      /* or of gs_water */
    size_t offset;      /* within that struct */
} gs_slot;

/* `index` is below GS_PROP_COUNT. */
gs_slot gs_prop_slot(int index);

/* `index` is below GS_STATE_COUNT. */
gs_slot gs_state_variable(int index);

#endif
