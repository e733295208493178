#include "model/rules/signs.h"

#include <stdlib.h>

/* On two wires there may be no limit. But no MCU makes a START or a STOP quicker than this. */
#define QUICKEST_BOUNDARY_PS SEGSIM_NS(100)

bool segsim_can_miss_pulses(const segsim *sim)
{
    return sample_period_ps(sim) > sim->chip.part->limits_ps[SEGSIM_CLK_PULSE_WIDTH];
}

bool segsim_can_miss_boundaries(const segsim *sim)
{
    return sample_period_ps(sim) >
           later(sim->chip.part->limits_ps[SEGSIM_STB_PULSE_WIDTH], QUICKEST_BOUNDARY_PS);
}

void segsim_sign_hidden_boundary(segsim *sim)
{
    sim->checker.sign_watch.signs.hidden_boundary |= segsim_can_miss_boundaries(sim);
}

void segsim_sign_odd(segsim *sim)
{
    sim->checker.sign_watch.signs.odd = true;
}

struct segsim_signs segsim_take_signs(segsim *sim)
{
    struct segsim_signs signs = sim->checker.sign_watch.signs;
    sim->checker.sign_watch.signs = (struct segsim_signs){0};
    return signs;
}

/* Runts are normal on DIO as it changes hands: around an ACK, and before the first key bit. */
static bool is_changing_hands(const segsim *sim)
{
    const struct segsim_bus *bus = &sim->chip.bus;
    if (sim->chip.part->info.has_ack)
        return bus->bit == 0 || bus->bit >= BYTE_CLOCKS;
    return bus->reading && bus->bit == 0 && !bytes_read(bus);
}

/* A pulse that is surely too short is an error itself. */
static void watch_brief_pulse(segsim *sim, uint32_t lines, segsim_ps width_ps)
{
    const struct segsim_descriptor *part = sim->chip.part;
    bool may_be_legal = width_ps + sample_period_ps(sim) > part->limits_ps[SEGSIM_CLK_PULSE_WIDTH];
    bool in_byte = sim->chip.bus.open && !is_changing_hands(sim);

    sim->checker.sign_watch.signs.brief_pulses +=
        (lines & BIT(SEGSIM_CLK) && may_be_legal) ||
        (lines & BIT(SEGSIM_DIO) && in_byte && segsim_can_miss_pulses(sim));
}

/*
 * A STOP and a START between two samples leave a byte's first clock with DIO low, and high for a
 * time that is not the usual one. A sample more or less is only jitter.
 */
static void watch_clock_fall(segsim *sim)
{
    struct segsim_sign_watch *watch = &sim->checker.sign_watch;
    const struct segsim_bus *bus = &sim->chip.bus;
    segsim_ps high_ps = sim->chip.now_ps - sim->checker.timing.rise_ps;

    if (bus->bit == BYTE_CLOCKS - 1)
        watch->high_ps = high_ps;
    if (bus->bit == 1 && bus->open && bus->frame.count && !(bus->levels & BIT(SEGSIM_DIO)) &&
        llabs(high_ps - watch->high_ps) > later(watch->high_ps / 4, watch->brief_ps))
        segsim_sign_hidden_boundary(sim);
}

void segsim_signs_sample(segsim *sim, uint32_t changed, segsim_ps gap_ps)
{
    struct segsim_sign_watch *watch = &sim->checker.sign_watch;
    const struct segsim_bus *bus = &sim->chip.bus;

    if (gap_ps < watch->brief_ps && changed & watch->changed)
        watch_brief_pulse(sim, changed & watch->changed, gap_ps);
    watch->changed = changed;
    if (has_stb(sim->chip.part) || !(changed & BIT(SEGSIM_CLK)))
        return;
    if (bus->levels & BIT(SEGSIM_CLK))
        watch_clock_fall(sim);
    else if (changed & BIT(SEGSIM_DIO) && (!bus->open || bus->bit == 0))
        segsim_sign_hidden_boundary(sim); /* DIO may have changed just after CLK rose */
}
