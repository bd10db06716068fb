/* bare_host LIBRARY NAME: a host that has the C library and nothing else, on Linux or Windows. It
 * loads the UMAT of that name, and calls it with floating-point traps on. */
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <xmmintrin.h>

#ifdef _WIN32
#include <windows.h>
#define EXPORTED __declspec(dllexport)
#define xit_     XIT
#else
#include <dlfcn.h>
#define EXPORTED __attribute__((visibility("default")))
#endif

enum { STATES = 15, CONSTANTS = 22, FRICTION = 12 };

/* As Fortran sees it: 37 addresses. */
typedef void umat_routine(void *, void *, void *, void *, void *, void *, void *, void *, void *,
                          void *, void *, void *, void *, void *, void *, void *, void *, void *,
                          void *, void *, void *, void *, void *, void *, void *, void *, void *,
                          void *, void *, void *, void *, void *, void *, void *, void *, void *,
                          void *);

typedef struct {
    double stress[6], state[STATES], constants[CONSTANTS];
} point;

static const point OTTAWA = {.constants = {0.83, 1e3,  15340, 9200, 10,   2650, 298,  736,
                                           0.67, 3630, 0.89,  5e5,  1.02, 0.15, 0.31, 0.45,
                                           0.22, 0.17, 0.37,  0.14, 1,    1}};

static int jobs_ended;

EXPORTED void xit_(void);
void xit_(void)
{
    jobs_ended++;
}

static void require(bool holds, const char *what)
{
    if (!holds) {
        printf("FAILED: %s\n", what);
        exit(EXIT_FAILURE);
    }
}

static umat_routine *load(const char *library, const char *name)
{
#ifdef _WIN32
    const FARPROC address = GetProcAddress(LoadLibraryA(library), name);
#else
    void *const handle = dlopen(library, RTLD_LAZY);
    void *const address = handle != NULL ? dlsym(handle, name) : NULL;
#endif
    require(address != NULL, "the routine is found");
    umat_routine *routine = NULL;
    memcpy(&routine, &address, sizeof routine);
    return routine;
}

/* One increment from F = 1 to F11 = stretch. */
static void call(umat_routine *umat, point *p, double stretch)
{
    double before[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    double after[9] = {stretch, 0, 0, 0, 1, 0, 0, 0, 1};
    double strain[6] = {log(stretch)};
    double tangent[36];
    double energy[3] = {0};
    double none[9] = {0};
    double dt = 1, cut = 1;
    int one = 1, three = 3, six = 6, states = STATES, constants = CONSTANTS;
    char name[80] = "SAND";

    const unsigned usual = _mm_getcsr();
    const unsigned trapping = usual & ~(unsigned)(_MM_MASK_INVALID | _MM_MASK_DIV_ZERO |
                                                  _MM_MASK_OVERFLOW | _MM_EXCEPT_MASK);
    _mm_setcsr(trapping);
    umat(p->stress, p->state, tangent, &energy[0], &energy[1], none, &energy[2], none, none, none,
         none, strain, none, &dt, none, none, none, none, name, &three, &three, &six, &states,
         p->constants, &constants, none, before, &cut, none, before, after, &one, &one, &one, &one,
         &one, &one);
    const unsigned left = _mm_getcsr();
    _mm_setcsr(usual);
    require(left == trapping, "the floating-point mode is left as it was");
}

int main(int argc, char **argv)
{
    require(argc == 3, "usage: bare_host LIBRARY NAME");
    umat_routine *const umat = load(argv[1], argv[2]);

    const double initial[6] = {-2e5, -1.2e5, -1e5, 2e4, -1e4, 5e3};
    point p = OTTAWA;
    memcpy(p.stress, initial, sizeof initial);
    call(umat, &p, 1.0);
    for (int k = 0; k < 6; k++) {
        require(fabs(p.stress[k] - initial[k]) < 0.1, "an initial stress is kept");
    }
    require(p.state[0] == 0.14, "the state is set up");

    p = OTTAWA;
    call(umat, &p, 0.9);
    require(fabs(p.stress[0] / -8.9415e7 - 1) < 0.01, "the reference oedometer is met at 10%");

    p = OTTAWA;
    call(umat, &p, NAN);
    require(jobs_ended == 0, "neither valid input nor a lost increment ends the job");
    p = OTTAWA;
    p.constants[FRICTION] = 3.5;
    call(umat, &p, 0.9);
    require(jobs_ended == 1, "a bad card ends the job through the host's routine");
    printf("%s of %s passed\n", argv[2], argv[1]);
    return EXIT_SUCCESS;
}
