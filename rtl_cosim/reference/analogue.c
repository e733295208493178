#include "rtl_cosim/reference/analogue.h"

#include <math.h>

#include "rtl_cosim/reference/part_spec.h"

static double at_corner(corners figures, const segsim_config *config)
{
    return config->corner == SEGSIM_SLOW   ? figures.slow
           : config->corner == SEGSIM_FAST ? figures.fast
                                           : figures.typical;
}

/* Linear between the datasheet's two supplies and flat beyond them; as 1/R from 51k on OSC. */
static int64_t whole_hertz(const part_spec *spec, const segsim_config *config)
{
    double khz = at_corner(spec->khz_at_5_volts, config), volts = config->vdd_volts;
    if (spec->low_volts > 0 && volts > 0 && volts < 5) {
        double low_khz = at_corner(spec->khz_at_low_volts, config);
        double above_low = fmax(volts - spec->low_volts, 0);
        khz = low_khz + (khz - low_khz) * above_low / (5 - spec->low_volts);
    }
    if (config->osc_ohms > 0)
        khz = khz * 51000 / config->osc_ohms;
    /* To the nearest hertz, and a half up. Microhertz first, to be rid of rounding noise. */
    return (llround(khz * 1e9) + 500000) / 1000000;
}

analogue analogue_of(const segsim_config *config)
{
    const part_spec *spec = part_spec_of(config->chip);
    segsim_ps tick_ps = SEGSIM_US(at_corner(spec->tick_us, config));
    return (analogue){
        .period_numerator_ps = tick_ps ? tick_ps : SEGSIM_S(1),
        .period_denominator = tick_ps ? 1 : whole_hertz(spec, config),
        .reset_ps = SEGSIM_MS(at_corner(spec->reset_ms, config)),
        .pull_ps = SEGSIM_NS(spec->pull_ns),
        .release_ps = SEGSIM_NS(spec->release_ns),
    };
}
