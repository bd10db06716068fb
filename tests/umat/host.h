/* One integration point in an imitated host. The Fortran drivers check each host's conventions;
 * this serves the tests of behaviour. */
#ifndef GS_TESTS_UMAT_HOST_H
#define GS_TESTS_UMAT_HOST_H

#include "card/card.h"
#include "fixtures.h"

typedef enum { UMAT, USERMAT, LSDYNA_IMPLICIT, VUMAT, LSDYNA, HOST_COUNT } host_kind;

enum { IMPLICIT_HOST_COUNT = VUMAT, STATE_ROOM = 49 };

typedef struct {
    const char *name;
    gs_card card;
    host_kind host;
    int normal_count, shear_count;
    int increment;
    double time, duration;
    gs_mat gradient;
    gs_sym stress; /* in the host's axes */
    double state[STATE_ROOM];
    /* Out. */
    gs_tangent tangent;
    double stored, dissipated, heat_rate;
    bool cut_back, deleted;
} host_point;

/* Ottawa sand at porosity 0.37 and breakage 0.14, in SI. */
host_point new_point(host_kind host, bool saturated);

void set_constant(host_point *point, gs_prop constant, double value);

/* One increment f. F is kept unless the host is asked to cut back. */
void deform(host_point *point, gs_mat increment);
void strain_in_steps(host_point *point, gs_sym strain, int steps);

bool same_state(const host_point *a, const host_point *b);

/* How often a host's own routine for ending the job has been called. */
int stops_so_far(void);

/* Send standard error to a file; then restore it, and return what was written. */
void start_listening(void);
const char *messages_heard(void);

#endif
