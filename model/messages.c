/* A finding in words: what happened, against what limit, and what to do about it. */
#include "commands.h"
#include "layers.h"
#include "words.h"

#define SAY(...)  append(finding->message, sizeof finding->message, __VA_ARGS__)
#define HINT(...) append(finding->hint, sizeof finding->hint, __VA_ARGS__)

/* The text lasts until the end of the enclosing block. */
#define TIME(time_ps) segsim_duration(time_ps, (char[SEGSIM_DURATION_SIZE]){0})

const char *segsim_duration(segsim_ps duration_ps, char text[SEGSIM_DURATION_SIZE])
{
    static const char *const units[] = {"ns", "us", "ms", "s"};
    double value = (double)duration_ps / 1000;
    size_t unit = 0;
    for (; unit + 1 < sizeof units / sizeof *units && (value >= 1000 || value <= -1000); unit++)
        value /= 1000;
    snprintf(text, SEGSIM_DURATION_SIZE, "%.7g %s", value, units[unit]);
    return text;
}

static const char *data_pin(const segsim *sim)
{
    return sim->chip.part->pins[SEGSIM_DIO];
}

static const char *chip_name(const segsim *sim)
{
    return sim->chip.part->info.label;
}

static void say_where(const struct segsim_place *place, char *text, size_t size)
{
    if (place->byte < 0)
        return;
    if (place->bit == BYTE_CLOCKS)
        append(text, size, "in the ACK of ");
    else if (place->bit >= 0)
        append(text, size, "in bit %d of ", place->bit);
    else
        append(text, size, "at ");

    if (place->byte > 0)
        append(text, size, "byte %lld after ", (long long)place->byte);
    if (place->command >= 0)
        append(text, size, "command %02X", place->command);
    else
        append(text, size, "a frame's first byte");
}

static void explain_timing(const segsim *sim, segsim_finding *finding, int detail)
{
    /* What was measured, as "<before> 50 ns<after>", and where more time is wanted. */
    static const struct {
        const char *before, *after, *wait;
    } words[SEGSIM_TIMING_RULES] = {
        [SEGSIM_CLK_PULSE_WIDTH] = {"CLK low for", "", "after each clock edge"},
        [SEGSIM_DATA_SETUP] = {"data set", " before CLK rose",
                               "between setting the data and raising CLK"},
        [SEGSIM_DATA_HOLD] = {"data held for", " after CLK rose",
                              "between raising CLK and changing the data, in a STOP too"},
        [SEGSIM_STB_PULSE_WIDTH] = {"STB high for", " between frames", "after raising STB"},
        [SEGSIM_CLK_TO_STB] = {"STB rose", " after the last clock", "before raising STB"},
        [SEGSIM_READ_WAIT] = {"CLK fell", " after the read command",
                              "after the read command's last clock, with CLK high"},
        [SEGSIM_CLK_FREQUENCY] = {"a clock cycle of", "", "in each clock cycle"},
        [SEGSIM_START_SETUP] = {"START came", " after CLK rose", "before each START"},
        [SEGSIM_START_HOLD] = {"CLK fell", " after START", "between a START and lowering CLK"},
        [SEGSIM_STOP_SETUP] = {"STOP came", " after CLK rose", "between raising CLK and a STOP"},
        [SEGSIM_STOP_HOLD] = {"CLK fell", " after STOP", "after each STOP"},
    };
    segsim_rule rule = finding->rule;
    const char *before = detail == WAS_HIGH    ? "CLK high for"
                         : detail == WAS_START ? "START came"
                                               : words[rule].before;
    SAY("%s %s%s, %s needs %s", before, TIME(finding->worst), words[rule].after, chip_name(sim),
        TIME(finding->limit));
    if (rule == SEGSIM_CLK_FREQUENCY)
        SAY(" (%.0f kHz at most)", 1e9 / (double)finding->limit);
    HINT("wait at least %s more %s", TIME(finding->limit - finding->worst), words[rule].wait);
}

/* The next of 1, 2, 5, 10, ... MHz that has at most this period. */
static double round_megahertz(segsim_ps period_ps)
{
    double megahertz = 1;
    for (int step = 0; megahertz * (double)period_ps < 1e6; step++)
        megahertz *= step % 3 == 1 ? 2.5 : 2;
    return megahertz;
}

static void explain_unproven(const segsim *sim, segsim_finding *finding)
{
    const struct segsim_timing *timing = &sim->checker.timing;
    const char *joint = "";

    SAY("samples %s apart%s can neither prove nor clear ", TIME(timing->sample_period_ps),
        timing->period_estimated ? " (estimated)" : "");
    for (int rule = 0; rule < SEGSIM_TIMING_RULES; rule++)
        if (timing->unproven_rules & BIT(rule)) {
            SAY("%s%s", joint, segsim_rule_about((segsim_rule)rule)->name);
            joint = ", ";
        }
    HINT("capture at %.0f MHz or more to settle it", round_megahertz(timing->needed_period_ps));
    if (timing->period_estimated)
        HINT("; if the times are exact, say --sample-rate exact");
    if (timing->missed_clocks)
        HINT("; some bytes look broken, but clock pulses may have fallen between samples, so do "
             "not trust the bytes or the display");
}

static uint8_t reversed(uint8_t byte)
{
    unsigned result = 0;
    for (int bit = 0; bit < 8; bit++)
        result = result << 1 | (byte >> bit & 1);
    return (uint8_t)result;
}

/* Returns whether the byte looks like a command sent in the wrong bit order. */
static bool hint_reversed(const segsim *sim, segsim_finding *finding, uint8_t byte)
{
    const struct segsim_descriptor *part = sim->chip.part;
    uint8_t meant = reversed(byte);
    bool plausible = part->commands == COMMANDS_REGISTER ||
                     ((meant & KIND_MASK) != KIND_MODE && !(meant & 0x30) &&
                      ((meant & KIND_MASK) != KIND_DATA || !(meant & (DATA_INVALID | DATA_TEST))));
    if (meant == byte || !plausible || !segsim_is_documented(part, meant))
        return false;
    HINT("with its bits reversed, %02X is the valid command %02X: %s takes the %s bit first%s",
         byte, meant, chip_name(sim), part->info.msb_first ? "highest" : "lowest",
         part->info.msb_first || has_strobe(part) ? "" : " and no address, so it is not I2C");
    return true;
}

static void hint_i2c(segsim_finding *finding, unsigned address)
{
    static const struct {
        unsigned first, last;
        const char *device;
    } devices[] = {
        {0x20, 0x27, "an LCD backpack or port expander"},   {0x3C, 0x3D, "an OLED"},
        {0x38, 0x3F, "an LCD backpack or port expander"},   {0x50, 0x57, "an EEPROM"},
        {0x68, 0x68, "a real-time clock or motion sensor"}, {0x08, 0x77, "another device"},
    };
    for (size_t n = 0; n < sizeof devices / sizeof *devices; n++)
        if (address >= devices[n].first && address <= devices[n].last) {
            HINT("this is I2C address %02X, perhaps %s; the chip answers every address, so give "
                 "it a bus of its own",
                 address, devices[n].device);
            return;
        }
}

static void explain_undocumented(const segsim *sim, segsim_finding *finding, int detail)
{
    const struct segsim_descriptor *part = sim->chip.part;
    uint8_t byte = (uint8_t)detail;
    if (detail & IN_PARAMETER) {
        SAY("parameter %02X sets a bit that %s does not define", byte, chip_name(sim));
        HINT("keep bits 7 and 1 clear; the brightest level, 8, is written as 0");
        return;
    }
    SAY("command %02X is not in the %s datasheet", byte, chip_name(sim));
    if (!hint_reversed(sim, finding, byte) && !has_strobe(part))
        hint_i2c(finding, (part->info.msb_first ? byte : reversed(byte)) >> 1);
}

static void hint_slow_line(const segsim *sim, segsim_finding *finding)
{
    HINT("wait at least %s more after releasing a line, or use a stronger pull-up or less "
         "capacitance than %.6g pF",
         TIME(finding->limit - finding->worst), sim->wires.capacitance_pf);
}

static void explain_slow_edge(const segsim *sim, segsim_finding *finding, int detail)
{
    static const char *const what[] = {
        [LOST_PULSE] = "a CLK pulse was lost",
        [LOST_STROBE] = "an STB pulse was lost",
        [LOST_START] = "a START was lost",
        [LOST_STOP] = "a STOP was lost",
        [STILL_RISING] = "a bit was sampled too soon",
        [FALSE_STOP] = "the chip took its own key bit for a STOP",
        [READ_LOW] = "the host cannot read a 1",
    };
    double volts =
        sim->wires
            .threshold_volts[detail == READ_LOW ? SEGSIM_HOST_SWITCHES : SEGSIM_CHIP_SWITCHES];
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

static void explain_hidden(const segsim *sim, segsim_finding *finding, int detail)
{
    const segsim_chip *chip = &sim->chip;
    int address = detail >> 8, grid = address / chip->part->bytes_per_grid + 1;
    SAY("bits %02X at address %02X cannot be shown", detail & 0xFF, address);
    if (chip->part->has_modes && chip->registers.grids_known)
        SAY(" in the %d-grid mode", chip->registers.grids);
    if (grid > chip->registers.grids && grid <= chip->part->info.max_grids)
        HINT("grid %d is not scanned: send a mode command for more grids (%02X for %d)", grid,
             chip->part->info.max_grids - OWN_GRID_PINS, chip->part->info.max_grids);
}

static void explain_wires(const segsim *sim, segsim_finding *finding, int detail)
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
        SAY("the host's high level is %.4g V, %s %s %.4g V at a %.4g V supply",
            (double)finding->worst / 1000, chip_name(sim),
            finding->rule == SEGSIM_OVER_VOLTAGE ? "stands at most" : "needs",
            (double)finding->limit / 1000, sim->vdd_volts);
    }
}

static void explain_rule(const segsim *sim, segsim_finding *finding, int detail)
{
    int worst = (int)finding->worst, limit = (int)finding->limit;
    switch (finding->rule) {
    case SEGSIM_FLOATING_LINE:
    case SEGSIM_SLOW_EDGE:
    case SEGSIM_EARLY_SAMPLE:
    case SEGSIM_BUS_CONTENTION:
    case SEGSIM_LOGIC_LEVEL:
    case SEGSIM_MARGINAL_EDGE:
    case SEGSIM_OVER_VOLTAGE:
        explain_wires(sim, finding, detail);
        break;
    case SEGSIM_PARTIAL_BYTE:
        SAY("a frame ended %d clocks into a byte, which is lost", worst);
        break;
    case SEGSIM_INVALID_COMMAND:
        SAY("data command %02X has invalid read/write bits, and is ignored", detail);
        hint_reversed(sim, finding, (uint8_t)detail);
        break;
    case SEGSIM_TEST_MODE:
        SAY("data command %02X puts the chip in test mode", detail);
        break;
    case SEGSIM_DURING_RESET:
        SAY("a command came %s after power-on and was lost: %s is in reset for %s",
            TIME(finding->worst), chip_name(sim), TIME(finding->limit));
        break;
    case SEGSIM_POWER_ON_WAIT:
        SAY("a command came %s after power-on, %s should have %s", TIME(finding->worst),
            chip_name(sim), TIME(finding->limit));
        break;
    case SEGSIM_STUCK:
    case SEGSIM_CRASH:
        SAY("%s", sim->checker.reported[finding->rule - SEGSIM_STUCK]);
        break;
    case SEGSIM_UNDOCUMENTED_COMMAND:
        explain_undocumented(sim, finding, detail);
        break;
    case SEGSIM_ADDRESS_RANGE:
        SAY("data for address %02X was dropped: %s's RAM ends at %02X", worst, chip_name(sim),
            limit);
        break;
    case SEGSIM_READ_OVERRUN:
        SAY("%d key bytes were read, %s has %d", worst, chip_name(sim), limit);
        break;
    case SEGSIM_UNEXPECTED_DATA:
        SAY("a byte too many followed command %02X, and was ignored", detail);
        hint_reversed(sim, finding, (uint8_t)detail);
        break;
    case SEGSIM_MISSING_STOP:
        SAY(detail == RESTARTED ? "a frame ended with a new START, and no STOP"
                                : "the last frame was never closed");
        break;
    case SEGSIM_UNINITIALISED_RAM:
        SAY("LEDs were lit from RAM that had not been written, at");
        for (int address = 0; detail >> address; address++)
            if (detail >> address & 1)
                SAY(" %02X", address);
        break;
    case SEGSIM_HIDDEN_DATA:
        explain_hidden(sim, finding, detail);
        break;
    case SEGSIM_OVER_CURRENT:
        SAY("%s %d mA, %s allows %d mA",
            detail == IN_GRID ? "the lit segments of one grid draw" : "a lit segment draws", worst,
            chip_name(sim), limit);
        break;
    case SEGSIM_UNPROVEN_TIMING:
        explain_unproven(sim, finding);
        break;
    default:
        SAY("%s", segsim_rule_about(finding->rule)->meaning);
    }
}

void segsim_explain(const segsim *sim, segsim_finding *finding)
{
    const struct segsim_breach *breach = &sim->checker.breaches[finding->rule];
    say_where(&breach->first, finding->where, sizeof finding->where);
    if ((int)finding->rule < SEGSIM_TIMING_RULES)
        explain_timing(sim, finding, breach->detail);
    else
        explain_rule(sim, finding, breach->detail);
    if (!finding->hint[0])
        HINT("%s", segsim_rule_about(finding->rule)->remedy);
}
