/* A recording in place of a host: it gives the chip the levels as they were, and needs no wires. */
#include "model/rules/signs.h"
#include "model/sim.h"

void segsim_replay_from_idle(segsim *sim)
{
    sim->checker.framing.in_step = true;
}

/* Both of two wires have fallen in one sample, between frames. */
static void guess_start(segsim *sim)
{
    bool after_clocks = sim->checker.framing.outside.clocks > 0;
    segsim_take_edge(sim, SEGSIM_DIO);
    /* Those may have been the first clocks of a frame whose real START was missed. */
    if (after_clocks)
        segsim_sign_hidden_boundary(sim);
}

/* Where both of two wires change within one sample, a START or a STOP may hide in it. */
OUT_OF_LINE static void replay_several(segsim *sim, uint32_t levels)
{
    const uint32_t both = BIT(SEGSIM_CLK) | BIT(SEGSIM_DIO);
    const struct segsim_bus *bus = &sim->chip.bus;
    if (sim->checker.timing.sample_period_ps && !has_stb(sim->chip.part)) {
        if (levels == both)
            sim->checker.framing.unsure_rise_ps = sim->chip.now_ps;
        else if (levels == 0 && !bus->open && sim->checker.framing.in_step)
            guess_start(sim);
    }
    while (bus->levels != levels)
        segsim_take_edge(sim, first_edge(bus->levels, levels));
}

FLATTENED void segsim_replay(segsim *sim, segsim_ps time_ps, uint32_t levels)
{
    struct segsim_framing *framing = &sim->checker.framing;

    segsim_wait_until(sim, time_ps);
    levels &= bus_mask(&sim->chip);
    if (!sim->replaying) {
        sim->replaying = true;
        framing->edge_ps = sim->chip.now_ps;
        sim->wires.next_ps = SEGSIM_NEVER;
        sim->wires.calm = sim->wires.calm_after_rise = 0;
        sim->wires.settled_ps = 0;
        sim->chip.bus.levels = (uint8_t)levels;
        segsim_notify(sim);
        return;
    }
    uint32_t changed = levels ^ sim->chip.bus.levels;
    if (!changed)
        return;

    segsim_ps gap_ps = sim->chip.now_ps - framing->edge_ps;
    framing->edge_ps = sim->chip.now_ps;
    if (!sim->chip.bus.open || gap_ps > framing->longest_gap_ps)
        framing->longest_gap_ps = sim->chip.bus.open ? gap_ps : 0;
    segsim_signs_sample(sim, changed, gap_ps);

    /* Bits 1, 2 and 4 are lines 0, 1 and 2. */
    if (changed & (changed - 1))
        replay_several(sim, levels);
    else
        segsim_take_edge(sim, (segsim_pin)(changed >> 1));
}
