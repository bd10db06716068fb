/* A resolved deck as YAML. */
#include "sections.h"

#include "toolkit/yaml/material_file.h"

static void write_length(gs_yaml *yaml, const char *key, double length)
{
    gs_yaml_quantity(yaml, key, length, GS_DIM_LENGTH);
}

static void write_number(gs_yaml *yaml, const char *key, double number)
{
    gs_yaml_quantity(yaml, key, number, GS_DIM_NONE);
}

static void write_box(gs_yaml *yaml, gs_geometry geometry, const gs_box *box)
{
    for (int axis = GS_X; axis < GS_Z; axis++) {
        const double span[2] = {box->lower.c[axis], box->upper.c[axis]};
        if (gs_axis_is_used(geometry, axis)) {
            gs_yaml_vector(yaml, axis == GS_X ? "x" : "y", span, 2, GS_DIM_LENGTH);
        }
    }
    write_length(yaml, "bottom", box->lower.c[GS_Z]);
    write_length(yaml, "top", box->upper.c[GS_Z]);
}

static void write_domain(gs_yaml *yaml, const gs_problem *problem)
{
    gs_yaml_begin_map(yaml, "domain");
    write_box(yaml, problem->geometry, &problem->domain.box);
    gs_yaml_begin_map(yaml, "walls");
    for (int axis = 0; axis < GS_AXES; axis++) {
        for (int side = GS_LOWER; side <= GS_UPPER; side++) {
            if (gs_axis_is_used(problem->geometry, axis)) {
                gs_yaml_string(yaml, gs_wall_keys[axis][side],
                               gs_wall_names[problem->domain.walls[axis][side]]);
            }
        }
    }
    gs_yaml_end(yaml);
    gs_yaml_end(yaml);

    gs_yaml_begin_map(yaml, "grid");
    write_length(yaml, "cell_size", problem->grid.cell_size);
    gs_yaml_begin_map(yaml, "fine");
    write_box(yaml, problem->geometry, &problem->grid.fine);
    gs_yaml_end(yaml);
    write_number(yaml, "growth", problem->grid.growth);
    gs_yaml_integer(yaml, "points_per_cell", problem->grid.points_per_cell);
    gs_yaml_end(yaml);
}

static void write_outline(gs_yaml *yaml, const gs_outline *outline)
{
    gs_yaml_begin_list(yaml, "outline");
    for (const gs_vertex *v = outline->given; v < outline->given + outline->given_count; v++) {
        gs_yaml_vector(yaml, NULL, (const double[]){v->along, v->radius}, 2, GS_DIM_LENGTH);
    }
    gs_yaml_end(yaml);
}

static void write_shape(gs_yaml *yaml, gs_geometry geometry, const gs_shape *shape)
{
    gs_yaml_string(yaml, "type", gs_shape_names[shape->type]);
    if (shape->type == GS_SHAPE_BOX) {
        write_box(yaml, geometry, &shape->box);
        return;
    }
    if (shape->outline) {
        write_outline(yaml, shape->outline);
    } else {
        write_length(yaml, "diameter", shape->diameter);
    }
    if (shape->type != GS_SHAPE_SPHERE && !shape->outline) {
        write_length(yaml, "length", shape->length);
    }
    if (shape->nose_length > 0.0) {
        write_length(yaml, "nose_length", shape->nose_length);
    }
    gs_yaml_vector(yaml, "position", shape->centre.c, GS_AXES, GS_DIM_LENGTH);
    gs_yaml_vector(yaml, "direction", shape->direction.c, GS_AXES, GS_DIM_NONE);
}

static void write_material(gs_yaml *yaml, const gs_problem *problem, const gs_body *body)
{
    if (gs_body_is_solid(body)) {
        gs_write_solid(yaml, body);
    } else if (body->kind == GS_BODY_WATER) {
        gs_yaml_string(yaml, "preset", "water");
        gs_write_pore_fluid(yaml, &problem->water);
    } else {
        const gs_material material = {.sand = body->sand,
                                      .has_porosity = true,
                                      .porosity = body->porosity,
                                      .breakage = body->breakage};
        gs_write_material(yaml, &material);
    }
}

static void write_body(gs_yaml *yaml, const gs_problem *problem, const gs_body *body)
{
    gs_yaml_begin_map(yaml, body->name);
    gs_yaml_begin_map(yaml, "shape");
    write_shape(yaml, problem->geometry, &body->shape);
    gs_yaml_end(yaml);
    gs_yaml_begin_map(yaml, "material");
    write_material(yaml, problem, body);
    gs_yaml_end(yaml);
    if (body->wet) {
        gs_yaml_begin_map(yaml, "pore_fluid");
        gs_write_pore_fluid(yaml, &problem->water);
        gs_yaml_end(yaml);
    }
    if (gs_saturation(body) < 1.0) {
        write_number(yaml, "saturation", body->saturation);
        gs_yaml_quantity(yaml, "gas_pressure", body->gas_pressure, GS_DIM_PRESSURE);
    }
    if (isfinite(body->water_table)) {
        write_length(yaml, "water_table", body->water_table);
    }
    if (body->wet || body->kind == GS_BODY_WATER) {
        gs_yaml_quantity(yaml, "pore_pressure", body->pore_pressure, GS_DIM_PRESSURE);
    }
    if (body->friction >= 0.0) {
        write_number(yaml, "friction", body->friction);
    }
    gs_write_mass(yaml, body);
    gs_write_motion(yaml, body);
    gs_yaml_end(yaml);
}

static void write_identity(gs_yaml *yaml, const gs_deck *deck)
{
    const gs_problem *problem = &deck->problem;
    gs_yaml_string(yaml, "geometry", gs_deck_geometry_name(problem->geometry));
    gs_yaml_string(yaml, "symmetry", gs_symmetry_names[deck->symmetry]);
    write_domain(yaml, problem);
    gs_yaml_begin_map(yaml, "bodies");
    for (int b = 0; b < problem->body_count; b++) {
        write_body(yaml, problem, &problem->bodies[b]);
    }
    gs_yaml_end(yaml);
    if (gs_deck_projectile(deck)) {
        gs_yaml_string(yaml, "projectile", gs_deck_projectile(deck)->name);
    }
    gs_yaml_vector(yaml, "gravity", problem->gravity.c, GS_AXES, GS_DIM_ACCELERATION);
    gs_yaml_bool(yaml, "geostatic", problem->geostatic);
    gs_yaml_begin_map(yaml, "gauges");
    for (int g = 0; g < deck->gauge_count; g++) {
        gs_yaml_vector(yaml, deck->gauges[g].name, deck->gauges[g].position.c, GS_AXES,
                       GS_DIM_LENGTH);
    }
    gs_yaml_end(yaml);
}

static void write_numerics(gs_yaml *yaml, const gs_deck *deck)
{
    const gs_numerics *numerics = &deck->problem.numerics;
    gs_yaml_begin_map(yaml, "numerics");
    gs_yaml_string(yaml, "contact", gs_contact_names[numerics->contact]);
    write_number(yaml, "courant", numerics->courant);
    write_number(yaml, "linear_viscosity", numerics->linear_viscosity);
    write_number(yaml, "quadratic_viscosity", numerics->quadratic_viscosity);
    write_number(yaml, "tolerance", numerics->control.tolerance);
    write_number(yaml, "yield_tolerance", numerics->control.yield_tolerance);
    write_number(yaml, "stress_floor", numerics->control.stress_floor);
    gs_yaml_integer(yaml, "max_substeps", numerics->control.max_substeps);
    gs_yaml_integer(yaml, "fixed_substeps", numerics->control.fixed_substeps);
    gs_yaml_string(yaml, "vector_path", gs_vector_path_names[numerics->control.path]);
    write_number(yaml, "max_points", deck->max_points);
    gs_yaml_end(yaml);
}

static void write_schedule(gs_yaml *yaml, const gs_schedule *output)
{
    gs_yaml_quantity(yaml, "history_every", output->history_every, GS_DIM_TIME);
    gs_yaml_quantity(yaml, "frame_every", output->frame_every, GS_DIM_TIME);
    gs_yaml_bool(yaml, "frames", output->frames);
    gs_yaml_bool(yaml, "report", output->report);
    if (output->checkpoint_every > 0.0) {
        gs_yaml_quantity(yaml, "checkpoint_every", output->checkpoint_every, GS_DIM_TIME);
    }
    gs_yaml_quantity(yaml, "checkpoint_wall_time", output->checkpoint_wall_time, GS_DIM_TIME);
}

static void write_measured(gs_yaml *yaml, const gs_deck *deck)
{
    gs_yaml_begin_list(yaml, "measured");
    for (int m = 0; m < deck->measured_count; m++) {
        const gs_measurement *point = &deck->measured[m];
        gs_yaml_begin_map(yaml, NULL);
        gs_yaml_quantity(yaml, "time", point->time, GS_DIM_TIME);
        write_length(yaml, "depth", point->depth);
        if (point->speed > 0.0) {
            gs_yaml_quantity(yaml, "speed", point->speed, GS_DIM_SPEED);
        }
        gs_yaml_end(yaml);
    }
    gs_yaml_end(yaml);
}

gs_buffer gs_deck_text(const gs_deck *deck, gs_deck_part part)
{
    gs_yaml yaml = {0};
    const bool all = part == GS_DECK_ALL;
    if (all) {
        gs_yaml_comment(&yaml, gs_labelf("Resolved by Grainshock %s", gs_version()).text);
        gs_yaml_string(&yaml, "title", deck->title);
    }
    write_identity(&yaml, deck);
    gs_yaml_begin_map(&yaml, "output");
    write_length(&yaml, "depth_from", deck->surface);
    if (all) {
        write_schedule(&yaml, &deck->output);
    }
    gs_yaml_end(&yaml);
    if (all) {
        gs_yaml_begin_map(&yaml, "time");
        gs_yaml_quantity(&yaml, "end", deck->end_time, GS_DIM_TIME);
        if (deck->stop_speed > 0.0) {
            gs_yaml_quantity(&yaml, "stop_speed", deck->stop_speed, GS_DIM_SPEED);
        }
        gs_yaml_end(&yaml);
        write_numerics(&yaml, deck);
        write_measured(&yaml, deck);
    }
    return yaml.out;
}
