#include "model/rules/level_rules.h"

#include <math.h>

#include "model/board/charge.h"

/* The absolute maximum of every part's inputs. */
#define MOST_OVER_SUPPLY_VOLTS 0.5

static int64_t millivolts(double volts)
{
    return llround(volts * 1000);
}

/* The operating conditions may ask for more than the input's own V_IH. */
static int64_t least_high_mv(const segsim *sim)
{
    return millivolts(fmax(sim->wires.threshold_volts[SEGSIM_CHIP_PROMISED],
                           sim->chip.part->electrical.recommended_share * sim->vdd_volts));
}

static int64_t most_high_mv(const segsim *sim)
{
    return millivolts(sim->vdd_volts + MOST_OVER_SUPPLY_VOLTS);
}

segsim_rule segsim_level_rule(const segsim *sim, double volts)
{
    return millivolts(volts) < least_high_mv(sim)  ? SEGSIM_LOGIC_LEVEL
           : millivolts(volts) > most_high_mv(sim) ? SEGSIM_OVER_VOLTAGE
                                                   : SEGSIM_RULE_COUNT;
}

static void judge_level(segsim *sim, double volts, struct segsim_place place, int detail)
{
    segsim_rule rule = segsim_level_rule(sim, volts);
    if (rule != SEGSIM_RULE_COUNT)
        segsim_breach(sim, rule, place, millivolts(volts),
                      rule == SEGSIM_LOGIC_LEVEL ? least_high_mv(sim) : most_high_mv(sim), detail);
}

OUT_OF_LINE void segsim_check_level(segsim *sim, const struct segsim_wire *wire)
{
    if (wire->mode == SEGSIM_HIGH || wire->mode == SEGSIM_PULL_UP)
        judge_level(sim, wire->mode == SEGSIM_HIGH ? sim->wires.host_volts : charge_of(wire)->volts,
                    segsim_at_time(sim), NO_DETAIL);
}

static bool is_measurement(const segsim *sim, segsim_pin line, double volts)
{
    return (unsigned)line < (unsigned)sim->chip.part->info.bus_pins && fabs(volts) < 1e9;
}

static struct segsim_place place_at(segsim *sim, segsim_ps time_ps)
{
    struct segsim_place place = segsim_at_time(sim);
    place.time_ps = time_ps;
    return place;
}

void segsim_replay_level(segsim *sim, segsim_pin line, segsim_ps time_ps, double volts)
{
    if (is_measurement(sim, line, volts))
        judge_level(sim, volts, place_at(sim, time_ps), (int)line);
}

void segsim_replay_low_level(segsim *sim, segsim_pin line, segsim_ps time_ps, double volts)
{
    int64_t most_mv = millivolts(segsim_most_low_volts(sim));
    if (is_measurement(sim, line, volts) && millivolts(volts) > most_mv)
        segsim_breach(sim, SEGSIM_LOGIC_LEVEL, place_at(sim, time_ps), millivolts(volts), most_mv,
                      (int)line);
}
