/* A plugin that answers every increment with the same stress. Only its first argument is read. */
#include <grainshock/base.h>

GS_API void umat_(double *stress);

void umat_(double *stress)
{
    for (int k = GS_XX; k <= GS_ZZ; k++) {
        stress[k] = -1e6;
    }
}
