#include "model/board/charge.h"

#include <math.h>

#include "model/chip/oscillator.h"
#include "model/rules/level_rules.h"

#define DEFAULT_HOST_PULLUP_OHMS 35000.0
#define PULLUP_RATED_VOLTS       5.0

static segsim_thresholds thresholds_at(const struct electrical_data *data, double vdd, bool worst)
{
    double share = vdd < LOW_SUPPLY_VOLTS ? data->low_supply_high_share : data->high_share;
    double high = fmax(share * vdd, data->high_volts);
    double low = fmax(data->low_share * vdd, data->low_volts);
    return (segsim_thresholds){low, high, worst ? high : (high + low) / 2, vdd};
}

segsim_thresholds segsim_input_thresholds(const segsim_config *config)
{
    const struct segsim_descriptor *part = segsim_descriptor(config->chip);
    if (!part)
        return (segsim_thresholds){0};
    return thresholds_at(&part->electrical, segsim_supply_volts(config),
                         config->readings >> SEGSIM_WORST_THRESHOLD & 1);
}

double segsim_most_low_volts(const segsim *sim)
{
    return thresholds_at(&sim->chip.part->electrical, sim->vdd_volts, false).low_volts;
}

static void set_thresholds(segsim *sim)
{
    double vdd = sim->vdd_volts, host = sim->wires.host_volts, *volts = sim->wires.threshold_volts;
    bool worst = reads_as(&sim->chip, SEGSIM_WORST_THRESHOLD);
    segsim_thresholds chip = thresholds_at(&sim->chip.part->electrical, vdd, worst);

    /*
     * The host's V_IH is not known, so it is taken as the same share of its supply as the
     * chip's.
     */
    volts[SEGSIM_CHIP_PROMISED] = chip.high_volts;
    volts[SEGSIM_HOST_PROMISED] = host * fmax(chip.high_volts / vdd, 0.5);
    volts[SEGSIM_CHIP_SWITCHES] = chip.switching_volts;
    volts[SEGSIM_HOST_SWITCHES] = worst ? volts[SEGSIM_HOST_PROMISED] : host / 2;
}

/* More than whole nanoseconds would be false precision. */
static segsim_ps time_to_charge(const struct segsim_charge *charge, double from, double to)
{
    if (charge->volts <= to)
        return SEGSIM_NEVER;
    double time_ps = charge->rc_ps * log((charge->volts - from) / (charge->volts - to));
    return SEGSIM_NS(llround(ceil(time_ps / 1000)));
}

/* Pull-ups of `siemens` in all, which together pass `amperes` into a line at 0 V. */
static struct segsim_charge make_charge(const segsim *sim, double siemens, double amperes)
{
    /* Ohms times picofarads is picoseconds. */
    struct segsim_charge charge = {.volts = siemens > 0 ? amperes / siemens : 0,
                                   .rc_ps = siemens > 0 ? sim->wires.capacitance_pf / siemens : 0};
    for (int n = 0; n < SEGSIM_THRESHOLDS; n++)
        charge.rise_ps[n] = time_to_charge(&charge, 0, sim->wires.threshold_volts[n]);
    return charge;
}

void segsim_set_host(segsim *sim, double volts, double pullup_ohms)
{
    struct segsim_wires *wires = &sim->wires;
    double host_siemens = 1 / (pullup_ohms > 0 ? fmin(pullup_ohms, 1e7) : DEFAULT_HOST_PULLUP_OHMS);
    wires->host_volts = volts > 0 ? volts : sim->vdd_volts;
    wires->calm = wires->calm_after_rise = 0;
    set_thresholds(sim);

    for (int line = 0; line < SEGSIM_BUS_PINS; line++) {
        struct segsim_charge *charges = wires->lines[line].charges;
        double siemens = sim->chip.part->electrical.pullup_ua[line] * 1e-6 / PULLUP_RATED_VOLTS +
                         (wires->pullup_ohms > 0 ? 1 / wires->pullup_ohms : 0);
        double amperes = siemens * sim->vdd_volts;
        charges[0] = make_charge(sim, siemens, amperes);
        charges[1] =
            make_charge(sim, siemens + host_siemens, amperes + host_siemens * wires->host_volts);
    }
    /* A pull-up brings a line to somewhere between the two supplies. */
    wires->wrong_level = segsim_level_rule(sim, wires->host_volts) != SEGSIM_RULE_COUNT;
}

static segsim_ps after(segsim_ps now_ps, segsim_ps duration_ps)
{
    return later(now_ps, duration_ps) == SEGSIM_NEVER ? SEGSIM_NEVER : now_ps + duration_ps;
}

static void set_settled(segsim *sim, struct segsim_wire *wire)
{
    const segsim_ps *crosses_ps = wire->crosses_ps;
    wire->settled_ps =
        after(later(crosses_ps[SEGSIM_CHIP_PROMISED], crosses_ps[SEGSIM_HOST_PROMISED]),
              sim->wires.longest_limit_ps);
    sim->wires.settled_ps = later(sim->wires.settled_ps, wire->settled_ps);
}

void segsim_charge_begin(segsim *sim, struct segsim_wire *wire)
{
    const struct segsim_charge *charge = charge_of(wire);
    segsim_ps now_ps = sim->chip.now_ps;
    wire->began_ps = wire->repulled_ps = now_ps;
    wire->repulled_volts = 0;
    for (int n = 0; n < SEGSIM_THRESHOLDS; n++)
        wire->crosses_ps[n] = after(now_ps, charge->rise_ps[n]);
    set_settled(sim, wire);
}

void segsim_replay_rise(segsim *sim, segsim_pin line, segsim_ps time_ps, segsim_ps lead_ps,
                        segsim_ps lag_ps)
{
    if ((unsigned)line >= SEGSIM_BUS_PINS)
        return;
    struct segsim_wire *wire = &sim->wires.lines[line];
    time_ps = earlier(later(time_ps, 0), SEGSIM_TIME_MAX);
    wire->began_ps = time_ps - earlier(later(lead_ps, 0), time_ps);
    wire->crosses_ps[SEGSIM_CHIP_SWITCHES] = time_ps;
    wire->crosses_ps[SEGSIM_CHIP_PROMISED] = time_ps + earlier(later(lag_ps, 0), SEGSIM_S(3600));
    set_settled(sim, wire);
}

void segsim_charge_repull(segsim *sim, struct segsim_wire *wire, const struct segsim_charge *was)
{
    segsim_ps now_ps = sim->chip.now_ps;
    if (was->volts > 0)
        wire->repulled_volts -= (was->volts - wire->repulled_volts) *
                                expm1((double)(wire->repulled_ps - now_ps) / was->rc_ps);
    wire->repulled_ps = now_ps;
    for (int n = 0; n < SEGSIM_THRESHOLDS; n++) {
        double to = sim->wires.threshold_volts[n];
        if (wire->crosses_ps[n] > now_ps)
            wire->crosses_ps[n] =
                after(now_ps, time_to_charge(charge_of(wire), fmin(wire->repulled_volts, to), to));
    }
    set_settled(sim, wire);
}

void segsim_charge_finish(segsim *sim, struct segsim_wire *wire)
{
    for (int n = 0; n < SEGSIM_THRESHOLDS; n++)
        wire->crosses_ps[n] = earlier(wire->crosses_ps[n], sim->chip.now_ps);
    set_settled(sim, wire);
}
