/* A host may trap floating-point exceptions, and may pass rubbish for deleted points. So each entry
 * point computes with the traps off, and hands back the host's mode and flags as it found them. */
#ifndef GS_PLUGIN_FLOAT_MODE_H
#define GS_PLUGIN_FLOAT_MODE_H

#ifdef __x86_64__

/* On Linux only SSE is in use, and saving the x87 unit too would add a tenth to a small update.
 * MinGW's exp and log do use that unit, and its fesetenv(FE_DFL_ENV) leaves SSE's traps on. */
typedef struct {
    unsigned sse;
#ifdef _WIN32
    unsigned x87[7];
#endif
} gs_float_mode;

static inline void gs_float_mode_restore(const gs_float_mode *mode)
{
    __asm__ volatile("ldmxcsr %0" : : "m"(mode->sse) : "memory");
#ifdef _WIN32
    __asm__ volatile("fnclex; fldenv %0" : : "m"(mode->x87) : "memory");
#endif
}

static inline gs_float_mode gs_float_mode_enter(void)
{
    enum { TRAPS_OFF = 0x1f80, ROUNDING = 0x6000 };
    gs_float_mode of_host = {0};
    __asm__ volatile("stmxcsr %0" : "=m"(of_host.sse) : : "memory");
    const unsigned ours = (of_host.sse | TRAPS_OFF) & ~(unsigned)ROUNDING;
    __asm__ volatile("ldmxcsr %0" : : "m"(ours) : "memory");
#ifdef _WIN32
    __asm__ volatile("fnstenv %0; fninit" : "=m"(of_host.x87) : : "memory");
#endif
    return of_host;
}

#else

#include <fenv.h>

typedef fenv_t gs_float_mode;

static inline void gs_float_mode_restore(const gs_float_mode *mode)
{
    (void)fesetenv(mode);
}

static inline gs_float_mode gs_float_mode_enter(void)
{
    gs_float_mode of_host;
    (void)fegetenv(&of_host);
    gs_float_mode_restore(FE_DFL_ENV);
    return of_host;
}

#endif

/* Holds until the end of the enclosing block, by whichever way that is left. */
#define GS_OWN_FLOAT_MODE                                                                          \
    __attribute__((cleanup(gs_float_mode_restore), unused))                                        \
    const gs_float_mode float_mode_of_host = gs_float_mode_enter()

#endif
