/* LAPACK's error handler, for the copy of LAPACK inside the plugin. The usual one stops the program
 * through the Fortran run-time library. When this one returns, LAPACK reports the error in `info`.
 */
#include <stddef.h>

void xerbla_(const char *routine, const int *argument, size_t routine_length);

void xerbla_(const char *routine, const int *argument, size_t routine_length)
{
    (void)routine;
    (void)argument;
    (void)routine_length;
}
