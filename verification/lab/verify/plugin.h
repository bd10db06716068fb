/* A plugin library as the material of an element test, called as Abaqus/Standard calls it. */
#ifndef GS_VERIFY_PLUGIN_H
#define GS_VERIFY_PLUGIN_H

#include "lab/element/driver.h"

typedef struct gs_plugin gs_plugin;

/* GS_BAD_INPUT if the library does not load, or has no umat_. */
gs_status gs_plugin_open(const char *path, gs_plugin **plugin, gs_error *error);
void gs_plugin_close(gs_plugin *plugin);

/* Why a material card cannot describe this test, or NULL if it can. */
const char *gs_plugin_obstacle(const gs_specimen *specimen, const gs_programme *programme);

/* As gs_element_run. */
gs_status gs_plugin_run(const gs_plugin *plugin, const gs_specimen *specimen,
                        const gs_programme *programme, const gs_element_resolution *resolution,
                        gs_element_history *history, gs_error *error);

#endif
