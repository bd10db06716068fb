/* A material, as the block of keywords that one FE code reads. */
#ifndef GS_LAB_CARD_DECK_BLOCK_H
#define GS_LAB_CARD_DECK_BLOCK_H

#include "card/material.h"
#include "toolkit/base/buffer.h"

typedef enum {
    GS_BLOCK_ABAQUS_STANDARD,
    GS_BLOCK_ABAQUS_EXPLICIT,
    GS_BLOCK_CALCULIX,
    GS_BLOCK_LSDYNA,
    GS_BLOCK_LSDYNA_IMPLICIT,
    GS_BLOCK_ANSYS,
    GS_BLOCK_RADIOSS
} gs_block_format;

/* Temperatures are in kelvin in each. */
typedef struct {
    const char *description;
    int mass, length, time; /* each base unit is this power of ten of the SI one */
} gs_unit_system;

typedef struct {
    gs_block_format format;
    gs_unit_system units;
    const char *name; /* NULL for the host's default */
    int id;           /* for the hosts that number their materials */
    const gs_sand_params *sand;
    double porosity, breakage;
    bool porosity_assumed;
    const char *warnings; /* a line each, to repeat as comments; may be NULL */
    gs_pore_filling pores;
} gs_block_request;

/* Append the block, with comments that name each constant and state variable. */
gs_status gs_write_deck_block(const gs_block_request *request, gs_buffer *out, gs_error *error);

#endif
