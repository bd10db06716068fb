/* The top level of a deck. */
#include "sections.h"

#include <stdlib.h>
#include <string.h>

static const double DEFAULT_MAX_POINTS = 1e8;

static void read_title(gs_node *root, gs_deck *deck)
{
    const gs_label stem = gs_labelf("%s", gs_filename_stem(gs_document_name(deck->document)).text);
    const char *title = gs_get_string_or(root, "title", stem.text);
    if (strlen(title) >= sizeof deck->title) {
        gs_reject(root, "title", "expected at most %zu bytes", sizeof deck->title - 1);
    } else {
        memcpy(deck->title, title, strlen(title) + 1);
    }
}

static void read_gravity(gs_node *root, gs_deck *deck)
{
    gs_problem *problem = &deck->problem;
    gs_vec *gravity = &problem->gravity;
    if (gs_node_kind_of(gs_find(root, "gravity")) == GS_NODE_LIST) {
        gs_read_vec(root, "gravity", problem->geometry, GS_DIM_ACCELERATION, gravity);
    } else {
        gravity->c[GS_Z] -=
            gs_get_quantity_or(root, "gravity", GS_DIM_ACCELERATION, GS_BETWEEN(0, 1e6), 0.0);
    }

    const bool x_mirrored = problem->geometry == GS_AXISYMMETRIC || gs_deck_mirrors(deck, GS_X);
    if ((x_mirrored && gravity->c[GS_X] != 0.0) ||
        (gs_deck_mirrors(deck, GS_Y) && gravity->c[GS_Y] != 0.0)) {
        gs_reject(root, "gravity", "expected no component across the axis or a symmetry plane");
    }

    const bool downward = gravity->c[GS_Z] < 0.0;
    problem->geostatic = gs_get_bool_or(root, "geostatic", downward);
    if (problem->geostatic && !downward) {
        gs_reject(root, "geostatic", "needs a downward gravity, such as gravity: 9.81 m/s2");
    }
}

static void read_numerics(gs_node *map, gs_deck *deck)
{
    gs_numerics *numerics = &deck->problem.numerics;
    gs_control *control = &numerics->control;
    *numerics = gs_numerics_default();
    deck->max_points = DEFAULT_MAX_POINTS;
    const struct {
        const char *key;
        double *value;
        gs_range range;
    } reals[] = {
        {"courant", &numerics->courant, GS_BETWEEN(0.001, 5)},
        {"linear_viscosity", &numerics->linear_viscosity, GS_BETWEEN(0, 10)},
        {"quadratic_viscosity", &numerics->quadratic_viscosity, GS_BETWEEN(0, 10)},
        {"tolerance", &control->tolerance, GS_POSITIVE},
        {"yield_tolerance", &control->yield_tolerance, GS_STRICTLY(0, 1)},
        {"stress_floor", &control->stress_floor, GS_POSITIVE},
        {"max_points", &deck->max_points, GS_BETWEEN(1, 1e12)},
    };
    for (size_t i = 0; i < GS_COUNT_OF(reals); i++) {
        *reals[i].value =
            gs_get_quantity_or(map, reals[i].key, GS_DIM_NONE, reals[i].range, *reals[i].value);
    }
    control->max_substeps =
        gs_get_integer_or(map, "max_substeps", 1, 10000000, control->max_substeps);
    control->fixed_substeps =
        gs_get_integer_or(map, "fixed_substeps", 0, 10000, control->fixed_substeps);
    numerics->contact =
        (gs_contact)gs_get_choice_or(map, "contact", gs_contact_names, GS_CONTACT_SURFACE);
    deck->names_contact = gs_has(map, "contact");
    control->path = (gs_path)gs_get_choice_or(map, "vector_path", gs_vector_path_names, 0);
}

static gs_status read_deck(gs_deck *deck, gs_error *error)
{
    gs_node *root = gs_document_root(deck->document);
    read_title(root, deck);
    deck->problem.geometry = (gs_geometry)gs_get_choice(root, "geometry", gs_geometry_names);
    deck->symmetry = (gs_symmetry)gs_get_choice_or(root, "symmetry", gs_symmetry_names, GS_WHOLE);
    if (deck->problem.geometry == GS_AXISYMMETRIC) {
        deck->symmetry = GS_WHOLE;
    }
    gs_read_domain(root, deck);
    gs_read_grid(root, deck);
    gs_read_bodies(root, deck);
    read_gravity(root, deck);
    read_numerics(gs_find_map(root, "numerics"), deck);
    gs_read_records(root, deck);

    if (gs_document_finish(deck->document, error) != GS_OK) {
        return GS_BAD_INPUT;
    }
    gs_resolve_bodies(root, deck);
    if (gs_node_ok(root)) {
        gs_resolve_top(root, &deck->problem);
        gs_resolve_grid(root, deck);
    }
    return gs_document_status(deck->document, error);
}

/* Goes on from the loading of deck->document, which ended with `status`. */
static gs_status finish(gs_status status, const char *const *overrides, gs_deck *deck,
                        gs_error *error)
{
    for (; status == GS_OK && overrides && *overrides; overrides++) {
        status = gs_document_set(deck->document, *overrides, error);
    }
    if (status == GS_OK) {
        status = read_deck(deck, error);
    }
    if (status != GS_OK) {
        gs_deck_free(deck);
    }
    return status;
}

gs_status gs_deck_load(const char *path, const char *const *overrides, gs_deck *deck,
                       gs_error *error)
{
    *deck = (gs_deck){0};
    return finish(gs_document_load(path, &deck->document, error), overrides, deck, error);
}

gs_status gs_deck_parse(const char *text, const char *name, const char *const *overrides,
                        gs_deck *deck, gs_error *error)
{
    *deck = (gs_deck){0};
    return finish(gs_document_parse(text, name, &deck->document, error), overrides, deck, error);
}

void gs_deck_free(gs_deck *deck)
{
    for (int b = 0; b < deck->problem.body_count; b++) {
        gs_outline_free(deck->problem.bodies[b].shape.outline);
        free(deck->problem.bodies[b].history.samples);
    }
    free(deck->problem.bodies);
    free(deck->gauges);
    free(deck->measured);
    gs_buffer_free(&deck->notes);
    gs_buffer_free(&deck->warnings);
    gs_document_free(deck->document);
    *deck = (gs_deck){0};
}
