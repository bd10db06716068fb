#include "axes.h"

gs_plot_axis gs_lab_axis(const char *name, gs_display display, double largest, gs_label *label)
{
    static const struct {
        const char *unit;
        double scale;
    } units[] = {[GS_SHOW_PLAIN] = {"", 1.0},         [GS_SHOW_PERCENT] = {" [%]", 100.0},
                 [GS_SHOW_STRESS] = {" [kPa]", 1e-3}, [GS_SHOW_SPEED] = {" [m/s]", 1.0},
                 [GS_SHOW_SIZE] = {" [mm]", 1e3},     [GS_SHOW_TIME] = {" [µs]", 1e6}};
    const bool mega = display == GS_SHOW_STRESS && largest >= 3e6;
    *label = gs_labelf("%s%s", name, mega ? " [MPa]" : units[display].unit);
    return (gs_plot_axis){.label = label->text, .scale = mega ? 1e-6 : units[display].scale};
}
