#include "channels.h"

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

/* The table reader ignores case, spaces and punctuation, and spells out Greek letters. Words such
 * as "effective" and "total" are taken off a heading first. Names such as CONS_INCF are those of
 * AGS4. */
static const gs_channel_traits traits[GS_CHANNEL_COUNT] = {
    [GS_CHANNEL_AXIAL_STRAIN] = {"Axial strain", GS_KIND_STRAIN,
                                 NAMES("axial_strain", "eps1", "epsa", "epsax", "eps axial",
                                       "epsilon1", "epsilon a", "vertical strain", "strain axial",
                                       "ax strain", "eps11", "epsz", "ea", "e1", "strain", "eps",
                                       "epsilon")},
    [GS_CHANNEL_RADIAL_STRAIN] = {"Radial strain", GS_KIND_STRAIN,
                                  NAMES("radial_strain", "eps3", "epsr", "epsilon3", "epsilon r",
                                        "lateral strain", "horizontal strain")},
    [GS_CHANNEL_VOLUMETRIC_STRAIN] = {"Volumetric strain", GS_KIND_STRAIN,
                                      NAMES("volumetric_strain", "epsv", "epsvol", "epsilon v",
                                            "epsilon vol", "vol strain", "volume strain",
                                            "strain volumetric", "volumetric", "ev", "evol",
                                            "epsp")},
    [GS_CHANNEL_AXIAL_STRESS] = {"Axial stress", GS_KIND_STRESS,
                                 NAMES("axial_stress", "sigma1", "sigma a", "sigma v", "sigma ax",
                                       "sigma z", "sigma11", "sig1", "sig a", "sig v", "s1",
                                       "vertical stress", "stress axial", "major principal stress",
                                       "vertical pressure", "applied stress", "applied pressure",
                                       "CONS_INCF", "stress", "sigma")},
    [GS_CHANNEL_RADIAL_STRESS] = {"Radial stress", GS_KIND_STRESS,
                                  NAMES("radial_stress", "sigma3", "sigma r", "sig3", "s3",
                                        "sigma h", "lateral stress", "horizontal stress",
                                        "minor principal stress", "confining pressure",
                                        "confining stress", "cell pressure", "radial pressure",
                                        "chamber pressure")},
    [GS_CHANNEL_PRESSURE] = {"Mean effective stress", GS_KIND_STRESS,
                             NAMES("pressure", "p", "cambridge p", "mean stress", "mean pressure",
                                   "mean normal stress", "sigma m")},
    [GS_CHANNEL_Q] = {"Deviator stress q", GS_KIND_STRESS,
                      NAMES("q", "deviator stress", "deviatoric stress", "deviator stress q",
                            "deviatoric stress q", "deviator", "dev stress", "stress difference",
                            "differential stress", "cambridge q", "corrected deviator stress",
                            "sigma d", "sigma1 sigma3")},
    [GS_CHANNEL_PORE_PRESSURE] = {"Excess pore pressure", GS_KIND_STRESS,
                                  NAMES("pore_pressure", "pore water pressure",
                                        "excess pore pressure", "excess pore water pressure",
                                        "base pore pressure", "delta u", "du", "u", "pwp",
                                        "excess pwp")},
    [GS_CHANNEL_BACK_PRESSURE] = {"Back pressure", GS_KIND_STRESS,
                                  NAMES("back_pressure", "bp", "ub", "u0")},
    [GS_CHANNEL_SETTLEMENT] = {"Settlement", GS_KIND_LENGTH,
                               NAMES("settlement", "axial displacement", "vertical displacement",
                                     "axial deformation", "vertical deformation", "displacement",
                                     "deformation", "compression", "change in height",
                                     "height change", "delta h", "dh", "dial reading", "dial")},
    [GS_CHANNEL_HEIGHT] = {"Height", GS_KIND_LENGTH,
                           NAMES("height", "specimen height", "sample height", "h")},
    [GS_CHANNEL_VOLUME_CHANGE] = {"Volume change", GS_KIND_VOLUME,
                                  NAMES("volume_change", "change in volume", "delta v", "dv")},
    [GS_CHANNEL_VOID_RATIO] = {"Void ratio", GS_KIND_VOID_RATIO,
                               NAMES("void_ratio", "voids ratio", "void ratio e", "e",
                                     "CONS_INCE")},
    [GS_CHANNEL_POROSITY] = {"Porosity", GS_KIND_SHARE, NAMES("porosity")},
    [GS_CHANNEL_BREAKAGE] = {"Breakage", GS_KIND_BREAKAGE,
                             NAMES("breakage", "relative breakage", "B", "Br")},
    [GS_CHANNEL_NORMAL_STRESS] = {"Normal stress", GS_KIND_STRESS,
                                  NAMES("normal_stress", "sigma n", "vertical stress", "sigma v",
                                        "sigma", "SHBT_NORM")},
    [GS_CHANNEL_SHEAR_STRESS] = {"Shear stress", GS_KIND_STRESS,
                                 NAMES("shear_stress", "tau", "residual shear stress",
                                       "residual strength", "shear strength", "tau r", "SHBT_RES")},
    [GS_CHANNEL_WAVE_SPEED] = {"Shear-wave speed", GS_KIND_SPEED,
                               NAMES("wave_speed", "shear wave speed", "shear wave velocity",
                                     "s wave velocity", "vs", "cs", "speed", "velocity", "v")},
    [GS_CHANNEL_DENSEST_POROSITY] = {"Densest porosity", GS_KIND_SHARE,
                                     NAMES("densest_porosity", "minimum porosity", "min porosity",
                                           "porosity min", "phi min", "n min")},
    [GS_CHANNEL_LOOSEST_POROSITY] = {"Loosest porosity", GS_KIND_SHARE,
                                     NAMES("loosest_porosity", "maximum porosity", "max porosity",
                                           "porosity max", "phi max", "n max")},
    [GS_CHANNEL_DENSEST_VOID_RATIO] = {"Densest void ratio", GS_KIND_VOID_RATIO,
                                       NAMES("densest_void_ratio", "minimum void ratio",
                                             "min void ratio", "e min")},
    [GS_CHANNEL_LOOSEST_VOID_RATIO] = {"Loosest void ratio", GS_KIND_VOID_RATIO,
                                       NAMES("loosest_void_ratio", "maximum void ratio",
                                             "max void ratio", "e max")},
    [GS_CHANNEL_DENSEST_DENSITY] = {"Greatest dry density", GS_KIND_DENSITY,
                                    NAMES("densest_density", "maximum density",
                                          "maximum dry density", "max density", "rho max",
                                          "rho d max", "RELD_DMAX")},
    [GS_CHANNEL_LOOSEST_DENSITY] = {"Least dry density", GS_KIND_DENSITY,
                                    NAMES("loosest_density", "minimum density",
                                          "minimum dry density", "min density", "rho min",
                                          "rho d min", "RELD_DMIN")},
    [GS_CHANNEL_SIZE] = {"Grain size", GS_KIND_SIZE,
                         NAMES("size", "diameter", "grain size", "particle size", "sieve size",
                               "grain diameter", "particle diameter", "sieve opening", "opening",
                               "aperture", "mesh size", "d", "GRAT_SIZE", "sieve", "sieve no",
                               "sieve number", "us sieve", "us sieve no", "us standard sieve",
                               "astm sieve", "mesh", "mesh no")},
    [GS_CHANNEL_PASSING] = {"Passing", GS_KIND_SHARE,
                            NAMES("passing", "percent passing", "fraction passing",
                                  "percentage passing", "cumulative passing", "percent finer",
                                  "fraction finer", "finer", "F", "GRAT_PERP")},
    [GS_CHANNEL_TIME] = {"Time", GS_KIND_TIME, NAMES("time", "t", "time after impact")},
    [GS_CHANNEL_DEPTH] = {"Depth", GS_KIND_LENGTH,
                          NAMES("depth", "penetration depth", "depth of penetration", "penetration",
                                "position")},
    [GS_CHANNEL_SPEED] = {"Speed", GS_KIND_SPEED, NAMES("speed", "velocity", "v")},
    [GS_CHANNEL_IMPACT_SPEED] = {"Impact speed", GS_KIND_SPEED,
                                 NAMES("impact_speed", "impact velocity", "striking velocity",
                                       "initial speed", "initial velocity", "v0", "vi")},
    [GS_CHANNEL_ROW] = {"Row", GS_KIND_INDEX, NAMES("row")},
    [GS_CHANNEL_STAGE] = {"Stage", GS_KIND_INDEX, NAMES("stage")},
};

const gs_channel_traits *gs_traits_of(gs_channel channel)
{
    return &traits[channel];
}

const char *gs_channel_key(gs_channel channel)
{
    return traits[channel].names[0];
}

const char *gs_channel_title(gs_channel channel)
{
    return traits[channel].title;
}

gs_dimension gs_channel_dimension(gs_channel channel)
{
    switch (traits[channel].kind) {
    case GS_KIND_STRESS:
        return GS_DIM_PRESSURE;
    case GS_KIND_SPEED:
        return GS_DIM_SPEED;
    case GS_KIND_DENSITY:
        return GS_DIM_DENSITY;
    case GS_KIND_SIZE:
    case GS_KIND_LENGTH:
        return GS_DIM_LENGTH;
    case GS_KIND_VOLUME:
        return (gs_dimension){0, 3, 0, 0};
    case GS_KIND_TIME:
        return GS_DIM_TIME;
    default:
        return GS_DIM_NONE;
    }
}

gs_display gs_channel_display(gs_channel channel)
{
    switch (traits[channel].kind) {
    case GS_KIND_STRAIN:
        return GS_SHOW_PERCENT;
    case GS_KIND_STRESS:
        return GS_SHOW_STRESS;
    case GS_KIND_SPEED:
        return GS_SHOW_SPEED;
    case GS_KIND_SIZE:
    case GS_KIND_LENGTH:
        return GS_SHOW_SIZE;
    case GS_KIND_TIME:
        return GS_SHOW_TIME;
    default:
        return channel == GS_CHANNEL_PASSING ? GS_SHOW_PERCENT : GS_SHOW_PLAIN;
    }
}
