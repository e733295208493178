#include "model/rules/wire_messages.h"

#include "model/rules/phrases.h"
#include "model/rules/wire_rules.h"

static void hint_slow_line(const segsim *sim, segsim_finding *finding)
{
    HINT("wait at least %s more after releasing a line, or use a stronger pull-up or less "
         "capacitance",
         TIME(finding->limit - finding->worst));
    if (!sim->replaying)
        HINT(" than %.6g pF", sim->wires.capacitance_pf);
}

static void explain_slow_edge(const segsim *sim, segsim_finding *finding, int detail)
{
    static const char *const what[] = {
        [LOST_PULSE] = "a CLK pulse was lost",
        [LOST_STB] = "an STB pulse was lost",
        [LOST_START] = "a START was lost",
        [LOST_STOP] = "a STOP was lost",
        [STILL_RISING] = "a bit was sampled too soon",
        [FALSE_STOP] = "the chip took its own key bit for a STOP",
        [READ_LOW] = "the host cannot read a 1",
    };
    enum segsim_threshold threshold = detail == READ_LOW     ? SEGSIM_HOST_SWITCHES
                                      : detail == FALSE_STOP ? SEGSIM_CHIP_PROMISED
                                                             : SEGSIM_CHIP_SWITCHES;
    double volts = sim->wires.threshold_volts[threshold];
    if (finding->limit == 0) {
        SAY("%s: the line's pull-up never brings it to %.3g V", what[detail], volts);
        HINT("pull the line up to the %s's supply", detail == READ_LOW ? "host" : "chip");
        return;
    }
    SAY("%s: the line had %s to rise, and takes %s to reach %.3g V", what[detail],
        TIME(finding->worst), TIME(finding->limit), volts);
    hint_slow_line(sim, finding);
}

static void explain_marginal_edge(const segsim *sim, segsim_finding *finding, int detail)
{
    const double *volts = sim->wires.threshold_volts;
    if (detail == READ_BY_HOST && finding->limit == 0) {
        SAY("a key bit of 1 is high enough for a typical input, but never reaches the %.3g V that "
            "the host may ask for",
            volts[SEGSIM_HOST_PROMISED]);
        HINT("run the host from the chip's supply, or shift the levels");
        return;
    }
    if (detail == READ_BY_HOST) {
        SAY("a key bit was read after %s: in time for a typical input, but it takes %s to reach "
            "%.3g V",
            TIME(finding->worst), TIME(finding->limit), volts[SEGSIM_HOST_PROMISED]);
        HINT("read at least %s later, or use a stronger pull-up",
             TIME(finding->limit - finding->worst));
        return;
    }
    SAY("%s had %s to rise: enough for a typical input (%.3g V), but it takes %s to reach the "
        "%.3g V that %s asks for",
        sim->chip.part->pins[detail], TIME(finding->worst), volts[SEGSIM_CHIP_SWITCHES],
        TIME(finding->limit), volts[SEGSIM_CHIP_PROMISED], chip_name(sim));
    hint_slow_line(sim, finding);
}

static void explain_early_sample(const segsim *sim, segsim_finding *finding, int detail)
{
    bool on_rise = detail != ACK_BIT && reads_as(&sim->chip, SEGSIM_KEY_BITS_ON_RISE);
    if (detail == STILL_DRIVEN) {
        SAY("the host read a key bit while it still drove %s, and so read its own level",
            data_pin(sim));
        HINT("make the pin an input, or release it, after the read command");
        return;
    }
    if (detail == BEFORE_FALL) {
        SAY("%s read before the %s of CLK that brings the first key bit", data_pin(sim),
            on_rise ? "rise" : "fall");
        HINT("%s CLK first, and read %s or more after that", on_rise ? "raise" : "lower",
             TIME(finding->limit));
        return;
    }
    SAY("%s read %s after CLK %s, and %s can take %s to be valid", data_pin(sim),
        TIME(finding->worst), on_rise ? "rose" : "fell", detail == ACK_BIT ? "an ACK" : "a key bit",
        TIME(finding->limit));
    HINT("wait at least %s more between %s CLK and reading%s",
         TIME(finding->limit - finding->worst), on_rise ? "raising" : "lowering",
         detail == ACK_BIT ? "" : ", or use a stronger pull-up");
}

static void explain_level(const segsim *sim, segsim_finding *finding, int detail)
{
    const double most_likely_volts = 25; /* over any supply that a display's host has */
    double volts = (double)finding->worst / 1000;
    bool is_low = finding->rule == SEGSIM_LOGIC_LEVEL && finding->worst > finding->limit;
    SAY("%s's %s level is %.4g V, %s %s %.4g V at a %.4g V supply",
        sim->replaying ? sim->chip.part->pins[detail] : "the host", is_low ? "low" : "high", volts,
        chip_name(sim),
        finding->rule == SEGSIM_OVER_VOLTAGE ? "stands at most"
        : is_low                             ? "needs at most"
                                             : "needs",
        (double)finding->limit / 1000, sim->vdd_volts);
    if (is_low)
        HINT("check the ground, of the probe too, and use a weaker pull-up or less series "
             "resistance");
    else if (sim->replaying && volts > most_likely_volts)
        HINT("check that the oscilloscope is set for the probe's attenuation, 1X or 10X");
}

void segsim_explain_wires(const segsim *sim, segsim_finding *finding, int detail)
{
    switch (finding->rule) {
    case SEGSIM_FLOATING_LINE:
        if (detail == READ_BY_HOST)
            SAY("the host read %s with nothing to pull it high", data_pin(sim));
        else
            SAY("the chip sampled %s while nothing drove or pulled it",
                sim->chip.part->pins[detail]);
        break;
    case SEGSIM_SLOW_EDGE:
        explain_slow_edge(sim, finding, detail);
        break;
    case SEGSIM_MARGINAL_EDGE:
        explain_marginal_edge(sim, finding, detail);
        break;
    case SEGSIM_EARLY_SAMPLE:
        explain_early_sample(sim, finding, detail);
        break;
    case SEGSIM_BUS_CONTENTION:
        SAY("the host drove %s high for %s while the chip pulled it low", data_pin(sim),
            TIME(finding->worst));
        break;
    default:
        explain_level(sim, finding, detail);
    }
}
