/* Each residual is fitted by a plane through a cloud of runs, and the planes are solved by least
 * squares. What a plane leaves over is its reading's roughness. The data share in that, so a rough
 * reading, late in a fast shot, counts for less. */
#include "smoothing.h"

#include "material/algebra.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ROUNDS = 6, TERMS = GS_MAX_UNKNOWNS + 2, REWEIGHTINGS = 20 };

/* The cloud lies along the valley in which the unknowns make up for each other. Its reach is half
 * its length, in codes. If the descent missed the data by more than `near_misfit`, it is twice as
 * large until it holds the minimum, so that it spans the wider dents. */
static const double long_reach = 0.4;
static const double least_aspect = 0.2;
static const double near_misfit = 2e-3;
/* In reaches: a step that leaves the cloud calls for another, and none is longer than this. */
static const double longest_step = 2.0;
/* No reading counts as smoother than this share of the mean variance. */
static const double least_variance_share = 0.01;

typedef struct {
    gs_objective *objective;
    int n;                                         /* unknowns */
    int runs;                                      /* in a cloud */
    double size;                                   /* 1 or 2 */
    double centre[GS_MAX_UNKNOWNS];                /* codes */
    double axes[GS_MAX_UNKNOWNS][GS_MAX_UNKNOWNS]; /* each as long as its reach, at size 1 */
    double *planes;                                /* [residuals][TERMS]: the factors of terms_of */
    double *roughness;                             /* [residuals], a variance */
    double *samples;                               /* [runs][residuals] */
} cloud;

/* Solve in place for `count` right-hand sides, each of TERMS. */
static bool solve(int order, double matrix[TERMS][TERMS], double *sides, size_t count)
{
    const gs_lapack_int n = {.value = order};
    const gs_lapack_int columns = {.value = (int)count};
    const gs_lapack_int rows = {.value = TERMS};
    gs_lapack_int info = {0};
    dposv_("L", &n, &columns, &matrix[0][0], &rows, sides, &rows, &info, 1);
    return info.value == 0;
}

/* 1, the place of a run in reaches, and the square of its distance, which takes up the curvature
 * that would otherwise lift the plane. Waves of different lengths spread the runs over two shells.
 */
static void terms_of(const cloud *around, int run, double terms[TERMS])
{
    const double distance = run % 2 == 0 ? 1.0 : 0.4;
    terms[0] = 1.0;
    terms[around->n + 1] = distance * distance;
    for (int k = 0; k < around->n; k++) {
        const int waves = 1 + k / 2;
        const double angle = 2.0 * M_PI * waves * (run + 0.5) / around->runs;
        terms[k + 1] = distance * (k % 2 == 0 ? cos(angle) : sin(angle));
    }
}

static gs_sand_params params_at(const cloud *around, const gs_sand_params *others,
                                const double *place)
{
    double codes[GS_MAX_UNKNOWNS];
    for (int k = 0; k < around->n; k++) {
        codes[k] = around->centre[k];
        for (int axis = 0; axis < around->n; axis++) {
            codes[k] += around->size * place[axis] * around->axes[axis][k];
        }
    }
    gs_sand_params params = *others;
    gs_unknowns_decode(&around->objective->problem->unknowns, codes, &params);
    return params;
}

static bool fit_planes(const cloud *around, const gs_sand_params *others)
{
    gs_objective *objective = around->objective;
    const size_t size = objective->size;
    double normal[TERMS][TERMS] = {{0}};
    double terms[TERMS];
    memset(around->planes, 0, size * TERMS * sizeof(double));
    memset(around->roughness, 0, size * sizeof(double));
    for (int run = 0; run < around->runs; run++) {
        terms_of(around, run, terms);
        const gs_sand_params params = params_at(around, others, terms + 1);
        if (!isfinite(gs_objective_evaluate(objective, &params))) {
            return false;
        }
        memcpy(around->samples + (size_t)run * size, objective->residuals, size * sizeof(double));
        for (int a = 0; a < around->n + 2; a++) {
            for (int b = 0; b < around->n + 2; b++) {
                normal[a][b] += terms[a] * terms[b];
            }
            for (size_t i = 0; i < size; i++) {
                around->planes[i * TERMS + (size_t)a] += terms[a] * objective->residuals[i];
            }
        }
    }
    const bool solved = solve(around->n + 2, normal, around->planes, size);
    for (int run = 0; run < around->runs; run++) {
        terms_of(around, run, terms);
        for (size_t i = 0; i < size; i++) {
            double miss = around->samples[(size_t)run * size + i];
            for (int a = 0; a < around->n + 2; a++) {
                miss -= terms[a] * around->planes[i * TERMS + (size_t)a];
            }
            around->roughness[i] += miss * miss / (around->runs - around->n - 2);
        }
    }
    return solved;
}

/* The place, in reaches, where the planes are least. Each reading's variance is its roughness plus
 * an error of measurement, which is adjusted until they explain what is left. */
static bool lowest_place(const cloud *around, double place[TERMS])
{
    const gs_objective *objective = around->objective;
    double mean_roughness = 1e-30;
    double readings = 0.0;
    for (size_t i = 0; i < objective->size; i++) {
        mean_roughness += around->roughness[i];
        readings += around->roughness[i] > 0.0;
    }
    mean_roughness /= fmax(readings, 1.0);
    double measurement = mean_roughness;
    for (int pass = 0; pass < REWEIGHTINGS; pass++) {
        double normal[TERMS][TERMS] = {{0}};
        memset(place, 0, TERMS * sizeof *place);
        for (size_t i = 0; i < objective->size; i++) {
            const double *plane = around->planes + i * TERMS;
            const double weight = 1.0 / (around->roughness[i] + measurement);
            for (int a = 0; a < around->n; a++) {
                place[a] -= weight * plane[a + 1] * plane[0];
                for (int b = 0; b < around->n; b++) {
                    normal[a][b] += weight * plane[a + 1] * plane[b + 1];
                }
            }
        }
        /* A pull to the centre that holds what the shots do not show. */
        for (int a = 0; a < around->n; a++) {
            normal[a][a] += 1.0 / (longest_step * longest_step);
        }
        if (!solve(around->n, normal, place, 1)) {
            return false;
        }
        double explained = 0.0;
        for (size_t i = 0; i < objective->size; i++) {
            double miss = around->planes[i * TERMS];
            for (int a = 0; a < around->n; a++) {
                miss += place[a] * around->planes[i * TERMS + (size_t)a + 1];
            }
            explained += miss * miss / (around->roughness[i] + measurement);
        }
        measurement = fmax(measurement * explained / fmax(readings - around->n, 1.0),
                           least_variance_share * mean_roughness);
    }
    return true;
}

/* Along the eigenvectors of the curvature, and shorter where the misfit rises faster. */
static bool lay_axes(cloud *around, const gs_candidate *from)
{
    enum { WORK = 3 * GS_MAX_UNKNOWNS };
    const gs_lapack_int n = {.value = around->n};
    const gs_lapack_int rows = {.value = GS_MAX_UNKNOWNS};
    gs_lapack_int info = {0};
    double curvatures[GS_MAX_UNKNOWNS];
    double work[WORK];
    memcpy(around->axes, from->curvature, sizeof around->axes);
    dsyev_("V", "L", &n, &around->axes[0][0], &rows, curvatures, work,
           &(gs_lapack_int){.value = WORK}, &info, 1, 1);
    for (int axis = 0; axis < around->n; axis++) {
        const double aspect = axis == 0 ? 1.0 : sqrt(fmax(curvatures[0] / curvatures[axis], 0.0));
        for (int k = 0; k < around->n; k++) {
            around->axes[axis][k] *= long_reach * fmax(aspect, least_aspect);
        }
    }
    return info.value == 0;
}

gs_candidate gs_smooth_out(gs_objective *objective, const gs_candidate *from)
{
    const gs_unknowns *unknowns = &objective->problem->unknowns;
    cloud around = {.objective = objective, .n = unknowns->count, .runs = 4 * unknowns->count + 4};
    double *memory = calloc(objective->size, (size_t)(TERMS + 1 + around.runs) * sizeof *memory);
    if (!memory) {
        objective->halted = true;
        return *from;
    }
    around.planes = memory;
    around.roughness = around.planes + objective->size * TERMS;
    around.samples = around.roughness + objective->size;
    gs_candidate result = *from;
    around.size = gs_objective_misfit(objective, result.cost) > near_misfit ? 2.0 : 1.0;
    bool done = !lay_axes(&around, from);
    for (int round = 0; round < MOST_ROUNDS && !done; round++) {
        objective->runner.task = gs_labelf("smoothing, round %d", round + 1);
        gs_unknowns_encode(unknowns, &result.params, around.centre);
        double place[TERMS];
        if (!fit_planes(&around, &result.params) || !lowest_place(&around, place)) {
            break;
        }
        double step = 0.0;
        for (int k = 0; k < around.n; k++) {
            step = fmax(step, fabs(place[k]));
        }
        for (int k = 0; k < around.n && step > longest_step; k++) {
            place[k] *= longest_step / step;
        }
        result.params = params_at(&around, &result.params, place);
        result.cost = gs_objective_evaluate(objective, &result.params);
        done = step <= 1.0 && around.size == 1.0;
        around.size = step <= 1.0 ? 1.0 : around.size;
        if (!isfinite(result.cost)) {
            result = *from;
            done = true;
        }
    }
    free(memory);
    return result;
}
