/* Reading an element test. The keys are described in docs/element-tests.md. */
#ifndef GS_ELEMENT_INPUT_H
#define GS_ELEMENT_INPUT_H

#include "programme.h"

#include "toolkit/yaml/material_file.h"

typedef struct {
    gs_material material; /* as it was read */
    gs_specimen specimen;
    gs_programme programme;
    gs_strain_measure measure;
    bool names_pore_fluid;
} gs_element_test;

/* Read the keys of a test from a mapping, which may hold others too. False after an error, which is
 * in the document. Free the programme either way. */
bool gs_read_element_test(gs_node *map, gs_element_test *test);

/* The optional `strain` of a mapping. */
gs_strain_measure gs_read_strain_measure(gs_node *map, gs_strain_measure fallback);

/* The optional `drainage` of a mapping. */
gs_drainage gs_read_drainage(gs_node *map, gs_drainage fallback);

#endif
