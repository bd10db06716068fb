#include "results.h"

#include "app/measures.h"

const char *const gs_ledger_columns[] = {"kinetic",  "internal", "potential", "friction", "contact",
                                         "absorbed", "left",     "driven",    "transfer", NULL};

const char *gs_log_name(gs_log_kind kind)
{
    static const char *const names[GS_LOG_COUNT] = {"history", "bodies", "gauges", "crater"};
    return names[kind];
}

gs_filename gs_log_path(const char *folder, gs_log_kind kind)
{
    return gs_filename_join(folder, gs_labelf("%s.csv", gs_log_name(kind)).text);
}

gs_filename gs_numbered_folder(const char *folder, gs_numbered_kind kind)
{
    return gs_filename_join(folder, kind == GS_FRAME_FILE ? "frames" : "cuts");
}

gs_filename gs_numbered_path(const char *folder, gs_numbered_kind kind, size_t number)
{
    const gs_label name = kind == GS_FRAME_FILE ? gs_labelf("frame_%04zu.hdf", number)
                                                : gs_labelf("cut_%04zu.h5", number);
    return gs_filename_join(gs_numbered_folder(folder, kind).text, name.text);
}

gs_filename gs_results_path(const gs_results *results, const char *name)
{
    return gs_filename_join(results->folder.text, name);
}

void gs_results_free(gs_results *results)
{
    for (int kind = 0; kind < GS_LOG_COUNT; kind++) {
        gs_log_free(&results->logs[kind]);
    }
    gs_buffer_free(&results->warnings);
}

void gs_finished_run_free(gs_finished_run *run)
{
    gs_results_free(&run->results);
    gs_deck_free(&run->deck);
}

gs_status gs_results_sync_frames(gs_results *results, gs_error *error)
{
    for (; results->synced_frames < results->logs[GS_CRATER].rows; results->synced_frames++) {
        for (gs_numbered_kind kind = 0; kind < GS_NUMBERED_KINDS; kind++) {
            const gs_filename path =
                gs_numbered_path(results->folder.text, kind, results->synced_frames);
            if (gs_file_exists(path.text) && gs_sync_file(path.text, error) != GS_OK) {
                return GS_FAILED;
            }
        }
    }
    return GS_OK;
}

gs_status gs_results_save_tables(const gs_results *results, gs_error *error)
{
    gs_status status = GS_OK;
    for (gs_log_kind kind = 0; kind < GS_LOG_COUNT && status == GS_OK; kind++) {
        if (results->logs[kind].columns > 0) {
            status = gs_log_save(&results->logs[kind], gs_log_path(results->folder.text, kind).text,
                                 error);
        }
    }
    return status;
}

const double *gs_projectile_column(const gs_results *results, const char *quantity)
{
    const gs_body *projectile = gs_deck_projectile(results->deck);
    char name[2 * GS_NAME_SIZE];
    (void)snprintf(name, sizeof name, "%s.%s", projectile ? projectile->name : "", quantity);
    return gs_log_column(&results->logs[GS_BODIES], name);
}

double gs_projectile_last(const gs_results *results, const char *quantity)
{
    const gs_log *log = &results->logs[GS_BODIES];
    const double *column = gs_projectile_column(results, quantity);
    return column ? column[(log->rows - 1) * log->columns] : NAN;
}

bool gs_projectile_yields(const gs_results *results)
{
    const gs_body *projectile = gs_deck_projectile(results->deck);
    return projectile && projectile->kind == GS_BODY_JOHNSON_COOK;
}

gs_vec gs_projectile_vector(const gs_results *results, const char *quantity, size_t row)
{
    gs_vec vector;
    for (int axis = 0; axis < GS_AXES; axis++) {
        const double *column =
            gs_projectile_column(results, gs_labelf("%s_%c", quantity, "xyz"[axis]).text);
        vector.c[axis] = column ? column[row * results->logs[GS_BODIES].columns] : NAN;
    }
    return vector;
}

double gs_peak_force(const gs_results *results)
{
    double peak = NAN;
    for (size_t row = 0; row < results->logs[GS_BODIES].rows; row++) {
        const gs_vec force = gs_projectile_vector(results, "force", row);
        peak = fmax(peak, gs_vec_length(&force));
    }
    return peak;
}

bool gs_results_have_stopped(const gs_results *results)
{
    const gs_log *history = &results->logs[GS_HISTORY];
    const double limit = results->deck->stop_speed;
    if (limit <= 0.0 || history->rows < 2 || !(gs_log_max(history, "speed") > limit)) {
        return false;
    }
    /* A body that has turned back since the row before passed through rest unseen. */
    double alignment = 0.0;
    for (int axis = 0; axis < GS_AXES; axis++) {
        const double *v = gs_log_column(history, gs_labelf("velocity_%c", "xyz"[axis]).text);
        const size_t last = (history->rows - 1) * history->columns;
        alignment += v ? v[last] * v[last - history->columns] : 0.0;
    }
    return gs_log_last(history, "speed") <= limit || alignment < 0.0;
}

gs_energy_balance gs_balance_energy(const gs_log *history)
{
    double scale = gs_log_first(history, "kinetic");
    for (const char *const *term = gs_ledger_columns; *term; term++) {
        scale = fmax(scale, fmax(gs_log_max(history, *term), -gs_log_min(history, *term)));
    }
    if (scale == 0.0) {
        return (gs_energy_balance){0};
    }
    const double first = gs_log_first(history, "total");
    const double gain = (gs_log_max(history, "total") - first) / scale;
    const double loss = (first - gs_log_min(history, "total")) / scale;
    return (gs_energy_balance){.scale = scale,
                               .error = fmax(gain, loss),
                               .gain = gain,
                               .transfer = gs_log_last(history, "transfer") / scale};
}

double gs_mass_error(const gs_log *history)
{
    const double *mass = gs_log_column(history, "mass");
    const double *left = gs_log_column(history, "mass_left");
    double error = 0.0;
    for (size_t row = 0; mass && left && row < history->rows; row++) {
        const size_t at = row * history->columns;
        error = fmax(error, fabs((mass[at] + left[at]) / mass[0] - 1.0));
    }
    return error;
}

double gs_stress_pressure(const gs_sym *stress)
{
    return -(stress->c[GS_XX] + stress->c[GS_YY] + stress->c[GS_ZZ]) / 3.0;
}

double gs_stress_shear(const gs_sym *stress)
{
    const double pressure = gs_stress_pressure(stress);
    double square = 0.0;
    for (int i = 0; i < GS_AXES; i++) {
        const double normal = stress->c[GS_XX + i] + pressure;
        square += normal * normal + 2.0 * stress->c[GS_XY + i] * stress->c[GS_XY + i];
    }
    return sqrt(1.5 * square);
}
