#include "plugin.h"

#include "card/card.h"
#include "toolkit/base/files.h"

#include <dlfcn.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef void umat_routine(double *stress, double *statev, double *ddsdde, double *sse, double *spd,
                          double *scd, double *rpl, double *ddsddt, double *drplde, double *drpldt,
                          const double *stran, const double *dstran, const double *time,
                          const double *dtime, const double *temp, const double *dtemp,
                          const double *predef, const double *dpred, const char *cmname,
                          const int *ndi, const int *nshr, const int *ntens, const int *nstatv,
                          const double *props, const int *nprops, const double *coords,
                          const double *drot, double *pnewdt, const double *celent,
                          const double *dfgrd0, const double *dfgrd1, const int *noel,
                          const int *npt, const int *layer, const int *kspt, const int *jstep,
                          const int *kinc, size_t cmname_length);

struct gs_plugin {
    void *library;
    umat_routine *umat;
};

typedef struct {
    umat_routine *umat;
    gs_card card;
    double temperature;
} material;

enum { NAME_LENGTH = 80, MOST_STATE_VARIABLES = 40 };

gs_status gs_plugin_open(const char *path, gs_plugin **plugin, gs_error *error)
{
    /* Without a slash the loader would search its own folders, and might find another build. */
    void *library = dlopen(gs_filename_join(".", path).text, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        return gs_fail(error, GS_BAD_INPUT, "cannot load the plugin: %s", dlerror());
    }
    void *symbol = dlsym(library, "umat_");
    *plugin = symbol ? malloc(sizeof **plugin) : NULL;
    if (!*plugin) {
        (void)dlclose(library);
        return symbol ? gs_fail(error, GS_FAILED, "out of memory")
                      : gs_fail(error, GS_BAD_INPUT, "%s: this library has no umat_", path);
    }
    (*plugin)->library = library;
    memcpy((void *)&(*plugin)->umat, (const void *)&symbol, sizeof symbol);
    return GS_OK;
}

void gs_plugin_close(gs_plugin *plugin)
{
    if (plugin) {
        (void)dlclose(plugin->library);
        free(plugin);
    }
}

static gs_status start(const void *context, gs_model_state *state, gs_model_reading *reading,
                       gs_error *error)
{
    (void)state;
    (void)error;
    const material *self = context;
    reading->porosity = reading->inelastic_porosity = self->card.constants[GS_PROP_POROSITY];
    reading->breakage = self->card.constants[GS_PROP_BREAKAGE];
    reading->temperature = self->temperature;
    reading->water_density = NAN;
    return GS_OK;
}

/* Fortran stores by columns. */
static gs_mat by_columns(const gs_mat *matrix)
{
    gs_mat transpose;
    for (int k = 0; k < 9; k++) {
        transpose.c[k / 3][k % 3] = matrix->c[k % 3][k / 3];
    }
    return transpose;
}

static gs_sym turned(const gs_mat *rotation, const gs_sym *tensor)
{
    static const int component[3][3] = {
        {GS_XX, GS_XY, GS_XZ}, {GS_XY, GS_YY, GS_YZ}, {GS_XZ, GS_YZ, GS_ZZ}};
    gs_sym result = {{0}};
    for (int i = 0; i < 3; i++) {
        for (int j = i; j < 3; j++) {
            for (int k = 0; k < 9; k++) {
                result.c[component[i][j]] += rotation->c[i][k / 3] * rotation->c[j][k % 3] *
                                             tensor->c[component[k / 3][k % 3]];
            }
        }
    }
    return result;
}

static void read_state(const material *self, const double *statev, gs_model_reading *reading)
{
    reading->breakage = statev[GS_STATE_BREAKAGE];
    reading->porosity = statev[GS_STATE_POROSITY];
    reading->inelastic_porosity = statev[GS_STATE_INELASTIC_POROSITY];
    reading->temperature = statev[GS_STATE_TEMPERATURE];
    reading->pore_pressure = statev[GS_STATE_PORE_PRESSURE];
    const bool wet = self->card.constants[GS_PROP_WATER_DENSITY] > 0.0;
    const bool has_gas = self->card.constants[GS_PROP_SATURATION] > 0.0;
    const double saturation = has_gas ? statev[GS_STATE_SATURATION] : 1.0;
    reading->saturation = wet ? saturation : 0.0;
    reading->water_density = self->card.constants[GS_PROP_WATER_DENSITY] *
                             (1.0 + statev[GS_STATE_WATER_COMPRESSION]) / saturation;
}

static gs_status advance(const void *context, const gs_model_step *step, gs_model_state *state,
                         gs_model_reading *reading)
{
    const material *self = context;
    gs_sym strain;
    gs_mat rotation;
    if (gs_polar_decompose(&step->increment, &strain, &rotation) != GS_OK) {
        return GS_BAD_INPUT;
    }
    for (int k = GS_XY; k < GS_SYM_COUNT; k++) {
        strain.c[k] *= 2.0;
    }
    reading->stress = turned(&rotation, &reading->stress);

    const gs_mat drot = by_columns(&rotation);
    const gs_mat old_gradient = by_columns(&step->old_gradient);
    const gs_mat new_gradient = by_columns(&step->new_gradient);
    const double zeros[GS_SYM_COUNT] = {0};
    const double one = 1.0;
    const double duration = fmin(step->duration, 1e9); /* no host has an infinite one */
    const int three = 3;
    const int six = GS_SYM_COUNT;
    const int first = 1;
    const int state_count = MOST_STATE_VARIABLES;
    const int step_flags[4] = {1, 1, 1, 0}; /* static, with large deformations */
    char name[NAME_LENGTH + 1];
    (void)snprintf(name, sizeof name, "%-*s", NAME_LENGTH, "GRAINSHOCK");
    struct {
        double tangent[GS_SYM_COUNT * GS_SYM_COUNT], sse, spd, scd, rpl;
        double ddsddt[GS_SYM_COUNT], drplde[GS_SYM_COUNT], drpldt;
    } unused = {0};
    double step_ratio = 1e36;
    self->umat(reading->stress.c, state->values, unused.tangent, &unused.sse, &unused.spd,
               &unused.scd, &unused.rpl, unused.ddsddt, unused.drplde, &unused.drpldt, zeros,
               strain.c, zeros, &duration, zeros, zeros, zeros, zeros, name, &three, &three, &six,
               &state_count, self->card.constants, &self->card.constant_count, zeros, drot.c[0],
               &step_ratio, &one, old_gradient.c[0], new_gradient.c[0], &first, &first, &first,
               &first, step_flags, &first, NAME_LENGTH);
    read_state(self, state->values, reading);
    return step_ratio < 1.0 ? GS_RETRY_SMALLER : GS_OK;
}

static gs_status make_card(const gs_specimen *specimen, const gs_programme *programme,
                           gs_card *card, gs_error *error)
{
    const bool wet = programme->count > 0 && programme->legs[0].drainage == GS_UNDRAINED;
    const gs_pore_filling pores = {specimen->fluid, specimen->saturation};
    return gs_card_make(GS_HOST_ABAQUS, &specimen->sand.params, specimen->porosity,
                        specimen->breakage, wet ? &pores : NULL, card, error);
}

const char *gs_plugin_obstacle(const gs_specimen *specimen, const gs_programme *programme)
{
    for (size_t k = 1; k < programme->count; k++) {
        if (programme->legs[k].drainage != programme->legs[0].drainage) {
            return "a plugin's material is drained or undrained throughout";
        }
    }
    gs_card card;
    return make_card(specimen, programme, &card, NULL) == GS_OK
               ? NULL
               : "no material card holds this material";
}

gs_status gs_plugin_run(const gs_plugin *plugin, const gs_specimen *specimen,
                        const gs_programme *programme, const gs_element_resolution *resolution,
                        gs_element_history *history, gs_error *error)
{
    material self = {.umat = plugin->umat,
                     .temperature = specimen->sand.params.reference_temperature};
    const gs_status status = make_card(specimen, programme, &self.card, error);
    const gs_model model = {.context = &self, .start = start, .advance = advance};
    return status == GS_OK ? gs_element_run(&model, programme, resolution, history, error) : status;
}
