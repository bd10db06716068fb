/* Internal interface, for the lab: the terms of the sand's law, such as c, W, R and tau. */
#ifndef GS_MATERIAL_SAND_TERMS_H
#define GS_MATERIAL_SAND_TERMS_H

#include "sand/sand_law.h"

#endif
