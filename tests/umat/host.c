#include "host.h"

#include "hosts/entry_points.h"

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

host_point new_point(host_kind host, bool saturated)
{
    static const gs_host card_kind[HOST_COUNT] = {
        GS_HOST_ABAQUS, GS_HOST_ANSYS, GS_HOST_LSDYNA_IMPLICIT, GS_HOST_ABAQUS, GS_HOST_LSDYNA};
    static const char *const names[HOST_COUNT] = {"BEACH", "7", "MT 41", "BEACH", "MT 41"};
    host_point point = {.host = host,
                        .name = names[host],
                        .normal_count = 3,
                        .shear_count = 3,
                        .increment = 1,
                        .time = 1.0,
                        .duration = 1.0,
                        .gradient = gs_mat_identity()};
    const gs_sand sand = preset_sand("ottawa");
    const gs_water water = gs_water_preset();
    ck_assert_int_eq(gs_card_make(card_kind[host], &sand.params, 0.37, 0.14,
                                  saturated ? &water : NULL, &point.card, NULL),
                     GS_OK);
    return point;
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
    double stretch[2][GS_SYM_COUNT];
    right_stretch(&a->before, stretch[0]);
    right_stretch(&a->after, stretch[1]);
    const host_point old = *p;
    const arguments given = *a;
    vumat_(&one, &p->normal_count, &p->shear_count, &p->card.state_count, &zero,
           &p->card.constant_count, &zero, &p->time, &p->time, &p->duration, a->name, coordinates,
           spare, p->card.constants, spare, spare, spare, spare, stretch[0], spare, spare,
           given.stress, old.state, &old.stored, &old.dissipated, spare, stretch[1], spare, spare,
           a->stress, p->state, &p->stored, &p->dissipated);
}

static void call_lsdyna(host_point *p, arguments *a)
{
    memcpy(&p->state[p->card.state_count], &a->after, sizeof a->after);
    const char *type = p->normal_count == 3 ? "solid" : "shell";
    const double *d = a->strain;
    double *s = a->stress;
    const int64_t number = element;
    int deleted = 0;
    p->cut_back = gs_lsdyna_update(1, 1, 1, p->card.constants, d, d + 1, d + 2, d + 3, d + 4, d + 5,
                                   s, s + 1, s + 2, s + 3, s + 4, s + 5, p->state, p->duration,
                                   type, &number, &deleted) != 0;
    p->deleted = deleted != 0;
    if (p->host == LSDYNA_IMPLICIT && !p->cut_back) {
        gs_lsdyna_tangent(p->card.constants, d, s, p->state, p->duration, type, a->tangent);
    }
    memset(&p->state[p->card.state_count], 0, sizeof a->after);
}

void deform(host_point *point, gs_mat increment)
{
    static void (*const call[HOST_COUNT])(host_point *, arguments *) = {
        call_umat, call_usermat, call_lsdyna, call_vumat, call_lsdyna};
    const gs_mat next = gs_mat_product(&increment, &point->gradient);
    arguments a = {.count = point->normal_count + point->shear_count,
                   .before = gs_mat_transpose(&point->gradient),
                   .after = gs_mat_transpose(&next)};
    memset(a.name, ' ', sizeof a.name);
    memcpy(a.name, point->name, strlen(point->name));
    const int at[GS_SYM_COUNT] = {
        0, 1, 2, 3, point->host == UMAT ? 4 : 5, point->host == UMAT ? 5 : 4};
    gs_sym strain = {{0.0}};
    gs_mat rotation = gs_mat_identity();
    (void)gs_polar_decompose(&increment, &strain, &rotation);
    a.rotation = gs_mat_transpose(&rotation);
    if (point->host == UMAT && point->name[0] != '@') {
        point->stress = gs_sym_push(&rotation, &point->stress);
    }
    for (int i = 0; i < GS_SYM_COUNT; i++) {
        a.stress[at[i]] = point->stress.c[i];
        a.strain[at[i]] = strain.c[i] * (i < 3 ? 1.0 : 2.0);
    }
    call[point->host](point, &a);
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
