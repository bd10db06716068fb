/* The numbers of a material card: the reverse of gs_material_read. */
#ifndef GS_CARD_CARD_H
#define GS_CARD_CARD_H

#include "material.h"

typedef enum {
    GS_HOST_ABAQUS, /* Standard and Explicit */
    GS_HOST_CALCULIX,
    GS_HOST_LSDYNA,
    GS_HOST_LSDYNA_IMPLICIT,
    GS_HOST_ANSYS,
    GS_HOST_RADIOSS
} gs_host;

/* LS-DYNA takes this many constants, and the rest by LMCA. It does not tell the routine how many
 * there are of either, so both lists are always full. */
enum { GS_LSDYNA_LMC = 48 };

/* In SI; gs_prop_slot gives the dimension of each constant. */
typedef struct {
    double constants[GS_PROP_COUNT];
    int constant_count;
    int state_count;
    double density; /* of sand and water together */
} gs_card;

/* The shortest card that gives this material in this host. `pores` is NULL for dry sand. */
gs_status gs_card_make(gs_host host, const gs_sand_params *params, double porosity, double breakage,
                       const gs_pore_filling *pores, gs_card *card, gs_error *error);

#endif
