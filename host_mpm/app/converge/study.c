#include "study.h"

#include "app/measures.h"
#include "app/output/cut.h"
#include "toolkit/table/csv.h"

/* Relative to a value: a difference below this is round-off. */
static const double ROUND_OFF = 1e-9;

typedef enum { LAST, PEAK_FORCE, CRATER_RADIUS, CRATER_DEPTH } measure;

typedef struct {
    const char *name;
    gs_dimension dimension;
    gs_log_kind log;
    measure how; /* the crater's are last values too */
} quantity;

static double value_of(const quantity *q, const gs_results *results)
{
    if (q->how == PEAK_FORCE) {
        return gs_peak_force(results);
    }
    if (q->log == GS_BODIES) {
        return gs_projectile_yields(results) ? gs_projectile_last(results, q->name) : NAN;
    }
    return gs_log_last(&results->logs[q->log], q->name);
}

/* A crater is measured in bins of a point's width, which grows with the cells at its edge. */
static double resolution_of(const quantity *q, const gs_problem *problem, double value)
{
    const bool is_radius = q->how == CRATER_RADIUS;
    gs_grid_lines lines;
    if ((!is_radius && q->how != CRATER_DEPTH) ||
        gs_grid_lines_make(problem, is_radius ? GS_X : GS_Z, &lines, NULL) != GS_OK) {
        return ROUND_OFF * fabs(value);
    }
    const double edge = is_radius ? value : gs_sand_surface(problem) - value;
    const double cell = gs_lines_width(&lines, gs_grid_lines_find(&lines, edge));
    gs_grid_lines_free(&lines);
    return cell / problem->grid.points_per_cell;
}

static void judge(gs_study *study, const quantity *q)
{
    gs_finding finding = {.quantity = q->name, .dimension = q->dimension};
    for (int level = 0; level < GS_GRID_COUNT; level++) {
        finding.values[level] = value_of(q, &study->runs[level].results);
        if (isnan(finding.values[level])) {
            return;
        }
    }
    const double resolution =
        resolution_of(q, &study->runs[GS_FINE].deck.problem, finding.values[GS_FINE]);
    finding.convergence = gs_judge_convergence(finding.values, study->ratio, resolution);
    study->findings[study->finding_count++] = finding;
}

void gs_study_judge(gs_study *study)
{
    const quantity of_projectile[] = {{"depth", GS_DIM_LENGTH, GS_HISTORY, LAST},
                                      {"speed", GS_DIM_SPEED, GS_HISTORY, LAST},
                                      {"peak_force", GS_DIM_FORCE, GS_BODIES, PEAK_FORCE},
                                      {"crater_radius", GS_DIM_LENGTH, GS_CRATER, CRATER_RADIUS},
                                      {"crater_depth", GS_DIM_LENGTH, GS_CRATER, CRATER_DEPTH},
                                      {"length", GS_DIM_LENGTH, GS_BODIES, LAST},
                                      {"width", GS_DIM_LENGTH, GS_BODIES, LAST}};
    const quantity of_others[] = {{"kinetic", GS_DIM_ENERGY, GS_HISTORY, LAST},
                                  {"internal", GS_DIM_ENERGY, GS_HISTORY, LAST},
                                  {"potential", GS_DIM_ENERGY, GS_HISTORY, LAST}};
    study->finding_count = 0;
    for (size_t i = 0; i < GS_COUNT_OF(of_projectile); i++) {
        judge(study, &of_projectile[i]);
    }
    for (size_t i = 0;
         !gs_deck_projectile(&study->runs[GS_FINE].deck) && i < GS_COUNT_OF(of_others); i++) {
        judge(study, &of_others[i]);
    }
}

gs_status gs_study_save_table(const gs_study *study, const char *path, gs_error *error)
{
    static const char *const columns[] = {"quantity", "value", "extrapolated", "error", "order"};
    gs_csv csv = {0};
    gs_csv_header(&csv, columns, GS_COUNT_OF(columns));
    for (const gs_finding *f = study->findings; f < study->findings + study->finding_count; f++) {
        gs_csv_text(&csv, f->quantity);
        gs_csv_number(&csv, f->values[GS_FINE]);
        gs_csv_number(&csv, f->convergence.extrapolated);
        gs_csv_number(&csv, f->convergence.error);
        gs_csv_number(&csv, f->convergence.order);
        gs_csv_end_row(&csv);
    }
    const gs_status status = gs_buffer_save(&csv.out, path, error);
    gs_buffer_free(&csv.out);
    return status;
}
