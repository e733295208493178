#include "model/chip/oscillator.h"

#include <math.h>

#define NOMINAL_VOLTS 5.0
#define NOMINAL_OHMS  51000.0

double segsim_supply_volts(const segsim_config *config)
{
    return config->vdd_volts != 0 ? config->vdd_volts : NOMINAL_VOLTS;
}

struct segsim_oscillator segsim_make_oscillator(const struct oscillator_data *data,
                                                const segsim_config *config)
{
    if (data->tick_ps[config->corner])
        return (struct segsim_oscillator){.clocks = 1, .span_ps = data->tick_ps[config->corner]};

    double hertz = data->hertz[config->corner];
    if (data->low_volts != 0) {
        double sag =
            (NOMINAL_VOLTS - segsim_supply_volts(config)) / (NOMINAL_VOLTS - data->low_volts);
        hertz -= (hertz - data->low_hertz[config->corner]) * fmin(fmax(sag, 0), 1);
    }
    if (config->osc_ohms != 0)
        hertz *= NOMINAL_OHMS / config->osc_ohms;
    /* By way of microhertz, so that a half rounds up whatever noise the arithmetic has added. */
    hertz = round(hertz * 1e6) / 1e6;
    return (struct segsim_oscillator){.clocks = llround(hertz), .span_ps = SEGSIM_S(1)};
}

/* Whole spans are taken out first, here and below, so that the products fit in 64 bits. */
segsim_ps segsim_clocks_ps(const struct segsim_oscillator *oscillator, int64_t clocks)
{
    int64_t spans = clocks / oscillator->clocks, rest = clocks % oscillator->clocks;
    return spans * oscillator->span_ps +
           (rest * oscillator->span_ps + oscillator->clocks - 1) / oscillator->clocks;
}

int64_t segsim_present_clock(const segsim_chip *chip)
{
    const struct segsim_oscillator *oscillator = &chip->oscillator;
    segsim_ps elapsed_ps = chip->now_ps - oscillator->epoch_ps;
    if (elapsed_ps < 0)
        return -1;
    return elapsed_ps / oscillator->span_ps * oscillator->clocks +
           elapsed_ps % oscillator->span_ps * oscillator->clocks / oscillator->span_ps;
}

segsim_ps segsim_chip_clock_time(const segsim_chip *chip, int64_t clock)
{
    return chip->oscillator.epoch_ps + segsim_clocks_ps(&chip->oscillator, clock);
}
