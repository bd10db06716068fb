/* One integration point in an imitated host. The Fortran drivers check each host's conventions;
 * this serves the tests of behaviour. */
#ifndef GS_TESTS_UMAT_HOST_H
#define GS_TESTS_UMAT_HOST_H

#include "card/card.h"
#include "fixtures.h"

typedef enum { UMAT, USERMAT, LSDYNA_IMPLICIT, VUMAT, LSDYNA, RADIOSS, HOST_COUNT } host_kind;

enum { IMPLICIT_HOST_COUNT = VUMAT, STATE_ROOM = 51 };

typedef struct {
    const char *name;
    gs_card card;
    host_kind host;
    int normal_count, shear_count;
    int increment;
    double time, duration;
    gs_mat gradient;
    gs_mat (*misreport)(const gs_mat *gradient); /* the F that the host passes; NULL if true */
    gs_sym stress;                               /* in the host's axes */
    double state[STATE_ROOM];
    /* Out. */
    gs_tangent tangent;
    double stored, dissipated, heat_rate, sound_speed;
    bool cut_back, deleted;
    /* In; last for the sake of padding. */
    bool in_plane_13; /* the fourth component of a 2D element is 13 */
    bool traps;       /* call with traps on and odd rounding, and insist on getting them back */
} host_point;

/* Ottawa sand at porosity 0.37 and breakage 0.14, in SI. */
host_point new_point(host_kind host, double saturation);
host_point new_point_of(const char *preset, host_kind host, double saturation);

/* For loops over every host with dry, saturated and moist sand. */
enum { DRY, SATURATED, MOIST, CASE_COUNT = 3 * HOST_COUNT };
host_point new_case(int index);

void set_constant(host_point *point, gs_prop constant, double value);

/* One increment f. F is kept unless the host is asked to cut back. */
void deform(host_point *point, gs_mat increment);
void strain_in_steps(host_point *point, gs_sym strain, int steps);

/* Whether the stress is in the axes that turn with the R of F = R U. */
bool turns_its_axes(const host_point *point);

bool same_state(const host_point *a, const host_point *b);

/* How often a host's own routine for ending the job has been called. */
int stops_so_far(void);

/* Send standard error to a file; then restore it, and return what was written. */
void start_listening(void);
const char *messages_heard(void);

#endif
