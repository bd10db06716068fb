#include "advice.h"

#include "app/output/results.h"
#include "measures.h"
#include "solver/parallel/ranks.h"

#include <unistd.h>

/* The range that Baumgarten et al. claim for the model */
static const double MAX_SPEED = 3e3;
static const double MIN_TEMPERATURE = 180.0;
static const double MAX_TEMPERATURE = 1000.0;
static const double MIN_STRAIN_RATE = 0.1;
static const double MAX_STRAIN_RATE = 1e5;
static const double MAX_INCOMPRESSIBLE_PRESSURE = 1e8;

static const double LEAST_CELLS_ACROSS = 6.0;
static const double LEAST_CELLS_IN_WALL = 2.0;
static const double MAX_COURANT = 0.9;
static const double MAX_ENERGY_ERROR = 0.05;
static const double MAX_ENERGY_GAIN = 0.01;
/* Matter at rest has nothing but noise in its ledger. This is the energy of 1 mm/s. [J/kg] */
static const double LEAST_ENERGY = 5e-7;

gs_label gs_bytes_text(double bytes)
{
    return bytes < 1e9 ? gs_labelf("%.0f MB", ceil(1e-6 * bytes))
                       : gs_labelf("%.1f GB", 1e-9 * bytes);
}

static gs_status refuse_grid(const gs_deck *deck, const char *problem, gs_error *error)
{
    gs_node *root = gs_document_root(deck->document);
    gs_node *grid = gs_find(root, "grid");
    gs_reject(grid ? grid : root, grid ? "cell_size" : "grid", "%s", problem);
    return gs_document_status(deck->document, error);
}

gs_status gs_estimate_deck(const gs_deck *deck, gs_estimate *estimate, gs_error *error)
{
    gs_error cause;
    if (gs_solver_estimate(&deck->problem, estimate, &cause) != GS_OK) {
        return refuse_grid(deck, cause.message, error);
    }
    if ((double)estimate->points <= deck->max_points) {
        return GS_OK;
    }
    gs_fail(&cause, GS_BAD_INPUT,
            "the grid gives about %.3g points, and the limit is %.3g; expected larger cells, a "
            "smaller fine box, or a higher numerics.max_points",
            (double)estimate->points, deck->max_points);
    return refuse_grid(deck, cause.message, error);
}

gs_status gs_check_memory(const gs_deck *deck, const gs_estimate *estimate, gs_error *error)
{
    const double memory = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    const double share = estimate->bytes / gs_rank_count();
    if (memory <= 0.0 || share <= memory) {
        return GS_OK;
    }
    gs_error cause;
    gs_fail(&cause, GS_BAD_INPUT,
            "the grid needs about %s in each process, and this machine has %s; expected larger "
            "cells, a symmetry plane, or more machines",
            gs_bytes_text(share).text, gs_bytes_text(memory).text);
    return refuse_grid(deck, cause.message, error);
}

gs_status gs_create_solver(const gs_deck *deck, gs_solver **solver, gs_error *error)
{
    const gs_status status = gs_solver_create(&deck->problem, solver, error);
    if (status == GS_BAD_INPUT) {
        gs_reject(gs_document_root(deck->document), "bodies", "%s", error->message);
        gs_document_status(deck->document, error);
    }
    return status;
}

static void advise_on_sand(const gs_deck *deck, const gs_body *body, double speed,
                           gs_buffer *warnings)
{
    const gs_sand_params *sand = &body->sand.params;
    const double cell = deck->problem.grid.cell_size;
    const double stagnation = 0.5 * gs_body_density(&deck->problem, body) * speed * speed;
    if (gs_sand_warning(&body->sand)) {
        gs_buffer_printf(warnings, "%s: %s\n", body->name, gs_sand_warning(&body->sand));
    }
    if (cell < sand->grain_size * (1.0 - 1e-9)) {
        gs_buffer_printf(warnings,
                         "%s: cells of %s are smaller than its grains, of %s; a continuum says "
                         "nothing about detail that fine\n",
                         body->name, gs_length_text(cell).text,
                         gs_length_text(sand->grain_size).text);
    }
    if (sand->standoff > 0.0 && deck->problem.numerics.contact == GS_CONTACT_NODAL) {
        gs_buffer_printf(warnings, "%s: its standoff has no effect under nodal contact\n",
                         body->name);
    }
    if (gs_standoff(body) > cell && gs_problem_has_deformable_solid(&deck->problem)) {
        gs_buffer_printf(warnings,
                         "%s: its standoff is more than a cell, and a deformable solid keeps only "
                         "about a cell of it. Use larger cells, or model: rigid\n",
                         body->name);
    }
    if (sand->reference_temperature < MIN_TEMPERATURE ||
        sand->reference_temperature > MAX_TEMPERATURE) {
        gs_buffer_printf(warnings, "%s: starts at %g K, outside the model's range of %g to %g K\n",
                         body->name, sand->reference_temperature, MIN_TEMPERATURE, MAX_TEMPERATURE);
    }
    if (sand->grains == GS_INCOMPRESSIBLE && stagnation > MAX_INCOMPRESSIBLE_PRESSURE) {
        gs_buffer_printf(warnings,
                         "%s: the impact brings about %s, and incompressible grains hold only to "
                         "100 MPa; the porosity may turn negative\n",
                         body->name, gs_stress_text(stagnation).text);
    }
}

static void advise_on_projectile(const gs_deck *deck, const gs_body *body, gs_buffer *warnings)
{
    const gs_problem *problem = &deck->problem;
    const double thickness = gs_body_thickness(problem, body);
    const double across = thickness / problem->grid.cell_size;
    if (across < LEAST_CELLS_ACROSS * (1.0 - 1e-9)) {
        gs_buffer_printf(warnings,
                         "%s: the grid is too coarse for it, with %.2g cells across; it will "
                         "meet too much drag. Use cells of %s or less\n",
                         body->name, across, gs_length_text(thickness / LEAST_CELLS_ACROSS).text);
    }
    const gs_box bounds = gs_shape_bounds(&body->shape);
    const gs_box resolved = gs_box_intersection(&bounds, &problem->grid.fine);
    bool outside = false;
    for (int axis = 0; axis < GS_AXES; axis++) {
        outside = outside || gs_box_side(&resolved, axis) <= 0.0;
    }
    if (outside && problem->grid.growth > 1.0) {
        gs_buffer_printf(warnings, "%s: starts outside grid.fine, where the cells are coarser\n",
                         body->name);
    }

    const double rate = gs_vec_length(&body->velocity) / thickness;
    if (!isnan(gs_sand_surface(problem)) && rate > 0.0 && rate < MIN_STRAIN_RATE) {
        gs_buffer_printf(warnings,
                         "%s: strains the sand at about %.1g per second, below the model's range, "
                         "which starts at %g\n",
                         body->name, rate, MIN_STRAIN_RATE);
    }
}

void gs_advise_on_deck(const gs_deck *deck, gs_buffer *warnings)
{
    const gs_problem *problem = &deck->problem;
    gs_buffer_add(warnings, gs_buffer_text(&deck->warnings));
    double speed = 0.0;
    for (int b = 0; b < problem->body_count; b++) {
        const gs_body *body = &problem->bodies[b];
        speed = fmax(speed, body->kind == GS_BODY_DRIVEN ? gs_timeline_peak(&body->history) : 0.0);
        speed = fmax(speed, gs_vec_length(&body->velocity));
        if (body->shape.outline && gs_kind_is_deformable_solid(body->kind) &&
            gs_outline_thickness(body->shape.outline) <
                LEAST_CELLS_IN_WALL * problem->grid.cell_size) {
            gs_buffer_printf(warnings,
                             "%s: its walls, of about %s, are too thin for the grid to bend them "
                             "rightly. Use smaller cells, or model: rigid\n",
                             body->name,
                             gs_length_text(gs_outline_thickness(body->shape.outline)).text);
        }
    }
    if (speed > MAX_SPEED) {
        gs_buffer_printf(warnings,
                         "a speed of %s is beyond the model's range, which ends at 3 km/s: it has "
                         "no melting and no change of phase\n",
                         gs_quantity_text(speed, GS_DIM_SPEED).text);
    }
    for (int b = 0; b < problem->body_count; b++) {
        if (problem->bodies[b].kind == GS_BODY_SAND) {
            advise_on_sand(deck, &problem->bodies[b], speed, warnings);
        }
    }
    if (gs_deck_projectile(deck)) {
        advise_on_projectile(deck, gs_deck_projectile(deck), warnings);
    }
    if (problem->numerics.courant > MAX_COURANT) {
        gs_buffer_printf(warnings, "numerics.courant is above %g, so the run may be unstable\n",
                         MAX_COURANT);
    }
}

static void advise_on_path(const gs_deck *deck, const gs_log *history, gs_buffer *warnings)
{
    const gs_problem *problem = &deck->problem;
    const gs_box *fine = &problem->grid.fine;
    const gs_box *domain = &problem->domain.box;
    const char *name = gs_deck_projectile(deck)->name;
    if (isnan(gs_log_last(history, "depth"))) {
        gs_buffer_printf(warnings, "%s: has left the domain\n", name);
        return;
    }
    bool outside = false;
    for (int axis = 0; axis < GS_AXES; axis++) {
        const double at = gs_log_last(history, gs_labelf("position_%c", "xyz"[axis]).text);
        outside = outside ||
                  (at < fine->lower.c[axis] && fine->lower.c[axis] > domain->lower.c[axis]) ||
                  (at > fine->upper.c[axis] && fine->upper.c[axis] < domain->upper.c[axis]);
    }
    if (outside && problem->grid.growth > 1.0) {
        gs_buffer_printf(
            warnings, "%s: has left grid.fine for coarser cells, which slow it too much\n", name);
    }
}

static bool lacks_rate_terms(const gs_problem *problem)
{
    for (const gs_body *body = problem->bodies; body < problem->bodies + problem->body_count;
         body++) {
        if (body->kind == GS_BODY_SAND &&
            !(body->sand.params.crack_speed > 0.0 && body->sand.params.inertial_friction > 0.0)) {
            return true;
        }
    }
    return false;
}

void gs_advise_on_run(const gs_deck *deck, const gs_log *history, gs_buffer *warnings)
{
    const double coldest = gs_log_min(history, "min_temperature");
    const double hottest = gs_log_max(history, "max_temperature");
    if (coldest < MIN_TEMPERATURE || hottest > MAX_TEMPERATURE) {
        gs_buffer_printf(warnings,
                         "the sand spanned %.0f to %.0f K, and the model's range is %g to %g K\n",
                         coldest, hottest, MIN_TEMPERATURE, MAX_TEMPERATURE);
    }
    const double rate = gs_log_max(history, "max_strain_rate");
    if (rate > MAX_STRAIN_RATE && lacks_rate_terms(&deck->problem)) {
        gs_buffer_printf(warnings,
                         "some sand strained at %.1e per second; above its range, which ends at "
                         "1e5, the model is expected to give too little stress without crack_speed "
                         "and inertial_friction\n",
                         rate);
    }
    const double porosity = gs_log_min(history, "min_porosity");
    if (porosity < 0.0) {
        gs_buffer_printf(
            warnings,
            "the porosity fell to %.2g: incompressible grains were squeezed far beyond "
            "their range\n",
            porosity);
    }
    const gs_energy_balance balance = gs_balance_energy(history);
    const bool matters =
        balance.error * balance.scale > LEAST_ENERGY * gs_log_first(history, "mass");
    if (matters && balance.gain > MAX_ENERGY_GAIN) {
        gs_buffer_printf(
            warnings,
            "the energy ledger has gained %.1f%% from nowhere; try a lower numerics.courant\n",
            100.0 * balance.gain);
    } else if (matters && balance.error > MAX_ENERGY_ERROR) {
        gs_buffer_printf(warnings, "the energy ledger is out by %.1f%%; try smaller cells\n",
                         100.0 * balance.error);
    }
    if (gs_deck_projectile(deck)) {
        advise_on_path(deck, history, warnings);
    }
}
