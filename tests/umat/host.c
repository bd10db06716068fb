#define _GNU_SOURCE /* NOLINT: for feenableexcept */
#include "host.h"

#include "core/tensors.h"
#include "hosts/entry_points.h"

#include <fenv.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

static atomic_int stops;

GS_API void xit_(void);
GS_API void xplb_exit_(void);
GS_API void adios_(const int *reason);

void xit_(void)
{
    stops++;
}

void xplb_exit_(void)
{
    stops++;
}

void adios_(const int *reason)
{
    stops += *reason == 2;
}

int stops_so_far(void)
{
    return stops;
}

static FILE *transcript;
static int real_stderr;

void start_listening(void)
{
    transcript = tmpfile();
    ck_assert_ptr_nonnull(transcript);
    real_stderr = dup(STDERR_FILENO);
    dup2(fileno(transcript), STDERR_FILENO);
}

const char *messages_heard(void)
{
    static char text[4096];
    dup2(real_stderr, STDERR_FILENO);
    close(real_stderr);
    rewind(transcript);
    text[fread(text, 1, sizeof text - 1, transcript)] = '\0';
    fclose(transcript);
    return text;
}

host_point new_point_of(const char *preset, host_kind host, double saturation)
{
    static const gs_host card_kind[HOST_COUNT] = {GS_HOST_ABAQUS,          GS_HOST_ANSYS,
                                                  GS_HOST_LSDYNA_IMPLICIT, GS_HOST_ABAQUS,
                                                  GS_HOST_LSDYNA,          GS_HOST_RADIOSS};
    static const char *const names[HOST_COUNT] = {"BEACH", "7", "MT 41", "BEACH", "MT 41", "7"};
    host_point point = {.host = host,
                        .name = names[host],
                        .normal_count = 3,
                        .shear_count = 3,
                        .increment = 1,
                        .time = 1.0,
                        .duration = 1.0,
                        .gradient = gs_mat_identity()};
    const gs_sand sand = preset_sand(preset);
    const gs_pore_filling pores = {{gs_water_preset(), GS_STANDARD_GAS_PRESSURE}, saturation};
    ck_assert_int_eq(
        gs_card_make(card_kind[host], &sand.params, 0.37, 0.14, &pores, &point.card, NULL), GS_OK);
    return point;
}

host_point new_point(host_kind host, double saturation)
{
    return new_point_of("ottawa", host, saturation);
}

host_point new_case(int index)
{
    static const double saturations[] = {[DRY] = 0.0, [SATURATED] = 1.0, [MOIST] = 0.9};
    return new_point(index % HOST_COUNT, saturations[index / HOST_COUNT]);
}

void set_constant(host_point *point, gs_prop constant, double value)
{
    point->card.constants[constant] = value;
    if (point->card.constant_count <= (int)constant) {
        point->card.constant_count = (int)constant + 1;
    }
}

/* In a host's order and layout. */
typedef struct {
    char name[GS_NAME_LENGTH];
    int count;
    gs_mat before, after, rotation;
    double stretch[2][GS_SYM_COUNT];
    double stress[GS_SYM_COUNT], strain[GS_SYM_COUNT], tangent[GS_SYM_COUNT * GS_SYM_COUNT];
} arguments;

static const double spare[9];
static const int one = 1;
static const int element = 12;
static const int gauss_point = 3;

static void call_umat(host_point *p, arguments *a)
{
    const double time[2] = {p->time, p->time};
    double pnewdt = p->name[0] == '@' ? -1.0 : 1e36;
    umat_(a->stress, p->state, a->tangent, &p->stored, &p->dissipated, spare, &p->heat_rate, spare,
          spare, spare, spare, a->strain, time, &p->duration, spare, spare, spare, spare, a->name,
          &p->normal_count, &p->shear_count, &a->count, &p->card.state_count, p->card.constants,
          &p->card.constant_count, spare, &a->rotation.c[0][0], &pnewdt, spare, &a->before.c[0][0],
          &a->after.c[0][0], &element, &gauss_point, &one, &one, &one, &p->increment);
    p->cut_back = pnewdt > 0.0 && pnewdt < 1.0;
}

static void call_usermat(host_point *p, arguments *a)
{
    const int material = 7;
    int keycut = 0;
    double tsstif[2];
    usermat_(&material, &element, &gauss_point, &one, &one, &one, &p->increment, &keycut,
             &p->normal_count, &p->shear_count, &a->count, &p->card.state_count,
             &p->card.constant_count, &p->time, &p->duration, spare, spare, a->stress, p->state,
             a->tangent, &p->stored, &p->dissipated, spare, spare, a->strain, spare,
             p->card.constants, spare, spare, &a->before.c[0][0], &a->after.c[0][0], tsstif);
    p->cut_back = keycut == 1;
}

/* U in the order 11 22 33 12 23 31, from the transpose of F; an impossible F gives its diagonal. */
static void right_stretch(const gs_mat *transposed, double *stretch)
{
    gs_sym logarithm;
    gs_mat u = *transposed;
    if (gs_polar_decompose(transposed, &logarithm, &u) == GS_OK) {
        u = stretch_of(logarithm);
    }
    for (int k = 0; k < GS_SYM_COUNT; k++) {
        stretch[k] = u.c[k % 3][k < 3 ? k : (k + 1) % 3];
    }
}

/* `stored` takes the host's internal energy. */
static void call_vumat(host_point *p, arguments *a)
{
    const int zero = 0;
    const double coordinates[3] = {1.0, 2.0, 3.0};
    const host_point old = *p;
    const arguments given = *a;
    vumat_(&one, &p->normal_count, &p->shear_count, &p->card.state_count, &zero,
           &p->card.constant_count, &zero, &p->time, &p->time, &p->duration, a->name, coordinates,
           spare, p->card.constants, spare, a->strain, spare, spare, a->stretch[0], spare, spare,
           given.stress, old.state, &old.stored, &old.dissipated, spare, a->stretch[1], spare,
           spare, a->stress, p->state, &p->stored, &p->dissipated);
}

static void call_lsdyna(host_point *p, arguments *a)
{
    memcpy(&p->state[p->card.state_count], &a->after, sizeof a->after);
    const char *type = p->normal_count == 3 ? "solid" : "shell";
    const double *d = a->strain;
    double *s = a->stress;
    const int64_t number = element;
    int deleted = 0;
    const double *cm = p->card.constants;
    /* A card without LMCA goes the way of the first release's shim. */
    const double *cma = p->card.constant_count > GS_LSDYNA_LMC ? cm + GS_LSDYNA_LMC : NULL;
    p->cut_back =
        cma != NULL
            ? gs_lsdyna_update_lmca(1, 1, 1, cm, cma, d, d + 1, d + 2, d + 3, d + 4, d + 5, s,
                                    s + 1, s + 2, s + 3, s + 4, s + 5, p->state, p->duration, type,
                                    &number, &deleted)
            : gs_lsdyna_update(1, 1, 1, cm, d, d + 1, d + 2, d + 3, d + 4, d + 5, s, s + 1, s + 2,
                               s + 3, s + 4, s + 5, p->state, p->duration, type, &number, &deleted);
    p->deleted = deleted != 0;
    if (p->host == LSDYNA_IMPLICIT && !p->cut_back) {
        if (cma != NULL) {
            gs_lsdyna_tangent_lmca(cm, cma, d, s, p->state, p->duration, type, a->tangent);
        } else {
            gs_lsdyna_tangent(cm, d, s, p->state, p->duration, type, a->tangent);
        }
    }
    memset(&p->state[p->card.state_count], 0, sizeof a->after);
}

static void call_radioss(host_point *p, arguments *a)
{
    double off = p->deleted ? 0.0 : 1.0;
    stops += gs_radioss_update(1, 7, p->card.constant_count, p->card.constants, p->card.state_count,
                               p->duration, &element, &p->card.density, a->strain, a->stress,
                               p->state, &off, &p->sound_speed);
    p->deleted = off == 0.0;
}

static void call_host(host_point *point, arguments *a)
{
    static void (*const call[HOST_COUNT])(host_point *, arguments *) = {
        call_umat, call_usermat, call_lsdyna, call_vumat, call_lsdyna, call_radioss};
    if (!point->traps) {
        call[point->host](point, a);
        return;
    }
    const int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
    feclearexcept(FE_ALL_EXCEPT);
    fesetround(FE_UPWARD);
    feenableexcept(traps);
    call[point->host](point, a);
    const int raised = fetestexcept(traps);
    const volatile double tiny = 1e-300;
    const volatile bool rounds_up = 1.0 + tiny > 1.0;
    const int enabled = fedisableexcept(traps);
    fesetround(FE_TONEAREST);
    ck_assert(raised == 0 && rounds_up && enabled == traps);
}

/* The increment's strain and rotation; the strain is in the axes of the host's stress. */
static gs_sym split_motion(const host_point *point, const gs_mat *increment, const gs_mat *next,
                           gs_mat *rotation)
{
    gs_sym strain = {{point->host == RADIOSS ? NAN : 0.0}}; /* of an impossible motion */
    *rotation = gs_mat_identity();
    (void)gs_polar_decompose(increment, &strain, rotation);
    gs_sym unused;
    gs_mat axes;
    if (!turns_its_axes(point) || gs_polar_decompose(next, &unused, &axes) != GS_OK) {
        return strain;
    }
    axes = gs_mat_transpose(&axes);
    return gs_sym_push(&axes, &strain);
}

static gs_mat as_passed(const host_point *point, const gs_mat *gradient)
{
    const gs_mat reported = point->misreport != NULL ? point->misreport(gradient) : *gradient;
    return gs_mat_transpose(&reported);
}

bool turns_its_axes(const host_point *point)
{
    return point->host == VUMAT || point->host == USERMAT || point->name[0] == '@';
}

void deform(host_point *point, gs_mat increment)
{
    const gs_mat next = gs_mat_product(&increment, &point->gradient);
    arguments a = {.count = point->normal_count + point->shear_count,
                   .before = as_passed(point, &point->gradient),
                   .after = as_passed(point, &next)};
    right_stretch(&a.before, a.stretch[0]);
    right_stretch(&a.after, a.stretch[1]);
    memset(a.name, ' ', sizeof a.name);
    memcpy(a.name, point->name, strlen(point->name));
    const gs_order order = point->in_plane_13    ? GS_ORDER_13_12_23
                           : point->host == UMAT ? GS_ORDER_12_13_23
                                                 : GS_ORDER_12_23_31;
    const int *at = order.at;
    gs_mat rotation;
    const gs_sym strain = split_motion(point, &increment, &next, &rotation);
    a.rotation = gs_mat_transpose(&rotation);
    if (!turns_its_axes(point)) {
        point->stress = gs_sym_push(&rotation, &point->stress);
    }
    for (int i = 0; i < GS_SYM_COUNT; i++) {
        a.stress[at[i]] = point->stress.c[i];
        a.strain[at[i]] = strain.c[i] * (i < 3 || point->host == VUMAT ? 1.0 : 2.0);
    }
    call_host(point, &a);
    for (int i = 0; i < GS_SYM_COUNT; i++) {
        point->stress.c[i] = a.stress[at[i]];
        for (int j = 0; j < GS_SYM_COUNT; j++) {
            point->tangent.c[i][j] = a.tangent[at[i] + GS_SYM_COUNT * at[j]];
        }
    }
    if (!point->cut_back) {
        point->gradient = next;
    }
}

void strain_in_steps(host_point *point, gs_sym strain, int steps)
{
    const gs_mat identity = gs_mat_identity();
    for (int step = 0; step < steps && !point->cut_back; step++) {
        deform(point, gs_mat_stretch(&strain, 1.0 / steps, &identity));
    }
    ck_assert(!point->cut_back);
}

bool same_state(const host_point *a, const host_point *b)
{
    for (int k = 0; k < STATE_ROOM; k++) {
        if (a->state[k] != b->state[k] && !(isnan(a->state[k]) && isnan(b->state[k]))) {
            return false;
        }
    }
    return true;
}
