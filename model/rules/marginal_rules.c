#include "model/rules/marginal_rules.h"

OUT_OF_LINE static void hold_back(segsim *sim, segsim_pin line, segsim_ps worst_ps,
                                  segsim_ps limit_ps)
{
    const struct segsim_wire *wire = &sim->wires.lines[line];
    segsim_ps typical_ps = wire->crosses_ps[SEGSIM_CHIP_SWITCHES];
    segsim_ps promised_ps = wire->crosses_ps[SEGSIM_CHIP_PROMISED];

    /* Too late for any input is an error already, and never getting there is `logic-level`. */
    if (sim->chip.now_ps - limit_ps < typical_ps || promised_ps == SEGSIM_NEVER)
        return;
    struct segsim_breach rise = {1, segsim_at_bit(sim), worst_ps - limit_ps - wire->began_ps,
                                 promised_ps - wire->began_ps, line};
    segsim_breach_add(&sim->wires.marginal, &rise);
}

static bool reaches_high_after(const segsim *sim, segsim_pin line, segsim_ps time_ps)
{
    return sim->wires.lines[line].crosses_ps[SEGSIM_CHIP_PROMISED] > time_ps;
}

/* An edge that comes now, and at `worst_ps` for that chip, needs `line` high for `limit_ps`. */
static void require(segsim *sim, segsim_pin line, segsim_ps worst_ps, segsim_ps limit_ps)
{
    if (reaches_high_after(sim, line, worst_ps - limit_ps))
        hold_back(sim, line, worst_ps, limit_ps);
}

OUT_OF_LINE void segsim_marginal_settle(segsim *sim, bool counts)
{
    const struct segsim_breach *held = &sim->wires.marginal;
    if (counts && held->count) {
        segsim_breach(sim, SEGSIM_MARGINAL_EDGE, held->first, held->worst, held->limit,
                      held->detail);
        sim->checker.breaches[SEGSIM_MARGINAL_EDGE].count += held->count - 1;
    }
    sim->wires.marginal.count = 0;
}

static void check_clock_fall(segsim *sim)
{
    const struct segsim_timing *timing = &sim->checker.timing;
    const segsim_ps *limits_ps = sim->chip.part->limits_ps;
    segsim_ps now_ps = sim->chip.now_ps;

    if (sim->chip.bus.open || timing->stopping)
        require(sim, SEGSIM_CLK, now_ps,
                later(limits_ps[SEGSIM_CLK_PULSE_WIDTH],
                      timing->awaiting_read ? limits_ps[SEGSIM_READ_WAIT] : 0));
    if (timing->stopping && !has_stb(sim->chip.part))
        require(sim, SEGSIM_DIO, now_ps, limits_ps[SEGSIM_STOP_HOLD]);
}

/* DIO or STB has changed, and CLK is high. */
static void check_clock_lead(segsim *sim, segsim_pin line, segsim_ps worst_ps, uint32_t events)
{
    const segsim_ps *limits_ps = sim->chip.part->limits_ps;
    bool holds = line == SEGSIM_DIO && sim->checker.timing.holding;
    segsim_ps limit_ps = holds ? limits_ps[SEGSIM_DATA_HOLD] : 0;

    if (line == SEGSIM_STB && events & FRAME_ENDED)
        limit_ps = limits_ps[SEGSIM_CLK_TO_STB];
    else if (line == SEGSIM_DIO && events & (FRAME_BEGAN | FRAME_ENDED))
        limit_ps = later(limit_ps,
                         limits_ps[events & FRAME_BEGAN ? SEGSIM_START_SETUP : SEGSIM_STOP_SETUP]);
    else if (!holds)
        return;
    require(sim, SEGSIM_CLK, worst_ps, limit_ps);
}

void segsim_marginal_edge(segsim *sim, segsim_pin line, bool high, uint32_t events)
{
    const segsim_ps *limits_ps = sim->chip.part->limits_ps;
    uint32_t levels = sim->chip.bus.levels;
    segsim_ps worst_ps = sim->chip.now_ps;

    if (high)
        worst_ps = later(worst_ps, sim->wires.lines[line].crosses_ps[SEGSIM_CHIP_PROMISED]);

    if (line == SEGSIM_CLK && !high)
        check_clock_fall(sim);
    if (reaches_high_after(sim, SEGSIM_DIO, worst_ps - limits_ps[SEGSIM_DATA_SETUP]) &&
        events & TOOK_HOST_BIT && levels & BIT(SEGSIM_DIO))
        hold_back(sim, SEGSIM_DIO, worst_ps, limits_ps[SEGSIM_DATA_SETUP]);
    if (line != SEGSIM_CLK && levels & BIT(SEGSIM_CLK))
        check_clock_lead(sim, line, worst_ps, events);
    if (events & FRAME_BEGAN)
        require(sim, line, worst_ps,
                limits_ps[line == SEGSIM_STB ? SEGSIM_STB_PULSE_WIDTH : SEGSIM_STOP_HOLD]);
    if (sim->wires.marginal.count && sim->checker.timing.clocks >= REAL_FRAME_CLOCKS)
        segsim_marginal_settle(sim, true);
}
