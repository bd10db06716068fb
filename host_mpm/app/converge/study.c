#include "study.h"

#include "app/measures.h"
#include "toolkit/table/csv.h"

/* A speed is what the drag has left of the greatest, so it scatters by this share of that. */
static const double SPEED_SCATTER = 0.005;

typedef enum { LAST, SPEED, PEAK_FORCE } measure;

typedef struct {
    const char *name;
    gs_dimension dimension;
    gs_log_kind log;
    measure how;
} quantity;

static double value_of(const quantity *q, const gs_results *results)
{
    if (q->how == PEAK_FORCE) {
        return gs_peak_force(results);
    }
    /* The speed at which a run was told to stop is no result. */
    if (q->how == SPEED && gs_results_have_stopped(results)) {
        return NAN;
    }
    if (q->log == GS_BODIES) {
        return gs_projectile_yields(results) ? gs_projectile_last(results, q->name) : NAN;
    }
    return gs_log_last(&results->logs[q->log], q->name);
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
    const double greatest = gs_log_max(&study->runs[GS_FINE].results.logs[GS_HISTORY], "speed");
    const gs_nature nature = {.least_scatter = q->how == SPEED ? SPEED_SCATTER * greatest : 0.0,
                              .is_peak = q->how == PEAK_FORCE};
    finding.convergence = gs_judge_convergence(finding.values, study->ratio, nature);
    study->findings[study->finding_count++] = finding;
}

void gs_study_judge(gs_study *study)
{
    const quantity of_projectile[] = {{"depth", GS_DIM_LENGTH, GS_HISTORY, LAST},
                                      {"speed", GS_DIM_SPEED, GS_HISTORY, SPEED},
                                      {"peak_force", GS_DIM_FORCE, GS_BODIES, PEAK_FORCE},
                                      {"crater_radius", GS_DIM_LENGTH, GS_CRATER, LAST},
                                      {"crater_depth", GS_DIM_LENGTH, GS_CRATER, LAST},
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
