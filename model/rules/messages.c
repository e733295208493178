#include "model/rules/messages.h"

#include "model/rules/command_hints.h"
#include "model/rules/command_rules.h"
#include "model/rules/display_rules.h"
#include "model/rules/framing_rules.h"
#include "model/rules/phrases.h"
#include "model/rules/timing_rules.h"
#include "model/rules/trust.h"
#include "model/rules/wire_messages.h"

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
        SAY(" (%.0f kHz at most%s)", 1e9 / (double)finding->limit,
            detail == IN_KEY_READ ? ", while keys are read" : "");
    HINT("wait at least %s more %s", TIME(finding->limit - finding->worst), words[rule].wait);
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
    HINT("capture at %.0f MHz or more to settle it",
         segsim_round_hertz(timing->needed_period_ps) / 1e6);
    if (timing->period_estimated)
        HINT("; if the times are exact, say --sample-rate exact");
    if (sim->checker.trust.untrusted)
        HINT("; some bytes look broken, but clock pulses may have fallen between samples, so do "
             "not trust the bytes or the display");
}

static void explain_undocumented(const segsim *sim, segsim_finding *finding, int detail)
{
    uint8_t byte = (uint8_t)detail;
    if (detail & IN_PARAMETER) {
        SAY("parameter %02X sets a bit that %s does not define", byte, chip_name(sim));
        HINT("keep bits 7 and 1 clear; the brightest level, 8, is written as 0");
        return;
    }
    SAY("command %02X is not in the %s datasheet", byte, chip_name(sim));
    segsim_hint_undocumented(sim, finding, byte);
}

static void explain_unexpected_data(const segsim *sim, segsim_finding *finding, int detail)
{
    uint8_t byte = (uint8_t)detail;
    if (detail & ADDRESS_AS_DATA) {
        SAY("address command %02X came in the frame of a write command, and is not one there",
            byte);
        HINT("%s between the two commands",
             has_stb(sim->chip.part) ? "raise STB" : "send a STOP and a START");
    } else if (detail & AT_FIXED_ADDRESS) {
        SAY("the address is fixed, so a second byte after command %02X replaced the first", byte);
        HINT("send 40 for the address to count up, or give each byte a frame of its own");
    } else {
        SAY("a byte too many followed command %02X, and was ignored", byte);
        segsim_hint_reversed(sim, finding, byte);
    }
}

static void explain_partial_byte(const segsim *sim, segsim_finding *finding, int detail)
{
    int clocks = (int)finding->worst;
    const char *ender = has_stb(sim->chip.part) ? "STB rose" : "a STOP came";
    if (detail == NO_START) {
        SAY("bytes were clocked with no START before them, and are lost");
        HINT("begin each frame with both lines high, and then lower %s before CLK; pins that were "
             "just made outputs may still be low",
             data_pin(sim));
    } else if (detail == CLOCKED_ON) {
        SAY("%s 1 clock into a byte, whose other clocks came outside any frame and are lost",
            ender);
    } else if (detail == LATE_STB) {
        SAY("STB fell after a frame's first clocks, which are lost");
        HINT("lower STB before the first rise of CLK");
    } else if (detail == LEFT_OPEN) {
        SAY("the last frame was left open %d clock%s into a byte", clocks, plural(clocks));
    } else if (clocks == BYTE_CLOCKS) {
        SAY("a frame ended in a byte's eighth clock: the chip took the STOP's clock for a bit, and "
            "there was no ACK");
    } else if (detail == EXTRA_CLOCK) {
        SAY("a frame had one clock too many, so the bits after that clock are shifted");
        HINT("look for a glitch on CLK, or for a clock that the driver makes as it opens or closes "
             "a frame");
    } else {
        SAY("a frame ended %d clocks into a byte, which is lost", clocks);
    }
    segsim_hint_other_clocking(sim, finding);
}

static void explain_never_shown(const segsim *sim, segsim_finding *finding)
{
    const segsim_chip *chip = &sim->chip;
    SAY("the RAM holds lit segments, and the display was never on to show any");
    if (chip->registers.asleep)
        HINT("the chip is asleep: send 48 with bit 2 clear, and bit 0 set");
    else if (chip->part->info.has_registers)
        HINT("send 48 with bit 0 set, and keep that bit when you set the brightness");
    else
        HINT("send 88 to 8F; 80 to 87 set the same brightness, but turn the display off");
}

/* Says why a segment that the grid's RAM has a bit for cannot light. */
static void explain_hidden_segment(const segsim *sim, segsim_finding *finding, int segment)
{
    const struct segsim_descriptor *part = sim->chip.part;
    const char *pin = segment <= SEGSIM_SEGMENTS ? part->pins[SEGSIM_SG1 + segment - 1] : NULL;
    int wired = segment <= DIGIT_LEDS ? part->digit[segment - 1] : 0;

    if (pin && sim->chip.registers.seven_segment) {
        SAY(": %s is no segment in the 7-segment mode", pin);
        HINT("clear bit 3 of command 48's parameter, for 8 segments");
    } else if (pin) {
        SAY(": SG%d is a grid in the %d-grid mode", segment, sim->chip.registers.grids);
        HINT("send a mode command for fewer grids, or leave that bit clear");
    } else {
        SAY(": %s has no SG%d", chip_name(sim), segment);
        if (wired)
            HINT("a digit needs another pin for that LED; the default board has SG%d, which is bit "
                 "%d of the grid's second byte",
                 wired, (wired - 1) % 8);
        else
            HINT("no mode has that pin; leave the bit clear, or check --chip");
    }
}

static void explain_hidden(const segsim *sim, segsim_finding *finding, int detail)
{
    const segsim_chip *chip = &sim->chip;
    int size = chip->part->info.bytes_per_grid, most_grids = chip->part->info.max_grids;
    int address = detail >> 8, grid = address / size + 1, bit = 0;

    SAY("bits %02X at address %02X cannot be shown", detail & 0xFF, address);
    if (grid > most_grids) {
        SAY(": %s has no GR%d", chip_name(sim), grid);
        HINT("no mode has that pin; leave those bytes clear, or check --chip");
    } else if (grid > chip->registers.grids) {
        SAY(" in the %d-grid mode", chip->registers.grids);
        HINT("grid %d is not scanned: send a mode command for more grids (%02X for %d)", grid,
             most_grids - chip->part->info.min_grids, most_grids);
    } else {
        while (!(detail >> bit & 1))
            bit++;
        explain_hidden_segment(sim, finding, address % size * 8 + bit + 1);
    }
}

static void explain_rule(const segsim *sim, segsim_finding *finding, int detail)
{
    const segsim_part_info *info = &sim->chip.part->info;
    int worst = (int)finding->worst, limit = (int)finding->limit;
    switch (finding->rule) {
    case SEGSIM_FLOATING_LINE:
    case SEGSIM_SLOW_EDGE:
    case SEGSIM_EARLY_SAMPLE:
    case SEGSIM_BUS_CONTENTION:
    case SEGSIM_LOGIC_LEVEL:
    case SEGSIM_MARGINAL_EDGE:
    case SEGSIM_OVER_VOLTAGE:
        segsim_explain_wires(sim, finding, detail);
        break;
    case SEGSIM_PARTIAL_BYTE:
        explain_partial_byte(sim, finding, detail);
        break;
    case SEGSIM_PARTIAL_READ:
        if (detail == CLOCKED_ON)
            SAY("a key read was ended %d clocks into a byte, and the host clocked on", worst);
        else
            SAY("a key read had one clock too %s, so the host may have its bits shifted",
                worst == BYTE_CLOCKS - 1 ? "few" : "many");
        break;
    case SEGSIM_NOTHING_UNDERSTOOD:
        SAY("%s got %llu frame%s, and carried out none", chip_name(sim),
            (unsigned long long)sim->checker.frame_count,
            plural((long long)sim->checker.frame_count));
        break;
    case SEGSIM_MODE_NOT_SET:
        SAY("%s", segsim_rule_about(finding->rule)->meaning);
        HINT("send a mode command (00 for 4 grids, %02X for %d) before turning the display on",
             info->max_grids - info->min_grids, info->max_grids);
        break;
    case SEGSIM_NEVER_SHOWN:
        explain_never_shown(sim, finding);
        break;
    case SEGSIM_FLICKER:
        SAY("again and again, digit %d goes dark for up to %s, and comes back as it was", detail,
            TIME(finding->worst));
        break;
    case SEGSIM_INVALID_COMMAND:
        SAY("data command %02X has invalid read/write bits, and is ignored", detail);
        segsim_hint_reversed(sim, finding, (uint8_t)detail);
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
        HINT("wait %s after power-on before the first command%s", TIME(finding->limit),
             sim->chip.reset_ps ? "; the chip's reset can take that long" : "");
        break;
    case SEGSIM_UNDOCUMENTED_COMMAND:
        explain_undocumented(sim, finding, detail);
        break;
    case SEGSIM_ADDRESS_RANGE:
        if (detail == CAME_ROUND)
            SAY("a frame of %d data bytes wrapped round, and overwrote its own: %s's RAM has %d",
                worst + 1, chip_name(sim), limit + 1);
        else
            SAY("data for address %02X was dropped: %s's RAM ends at %02X", worst, chip_name(sim),
                limit);
        segsim_hint_past_ram(sim, finding);
        break;
    case SEGSIM_READ_OVERRUN:
        SAY("%d key bytes were read, %s has %d", worst, chip_name(sim), limit);
        break;
    case SEGSIM_UNEXPECTED_DATA:
        explain_unexpected_data(sim, finding, detail);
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

static void explain_alone(const segsim *sim, segsim_finding *finding)
{
    const struct segsim_breach *breach = &sim->checker.breaches[finding->rule];
    say_where(&breach->first, finding->where, sizeof finding->where);
    if ((int)finding->rule < SEGSIM_TIMING_RULES)
        explain_timing(sim, finding, breach->detail);
    else if (segsim_host_words(sim, finding->rule))
        SAY("%s", segsim_host_words(sim, finding->rule));
    else
        explain_rule(sim, finding, breach->detail);
    if (!finding->hint[0])
        HINT("%s", segsim_rule_about(finding->rule)->remedy);
}

void segsim_explain(const segsim *sim, segsim_finding *finding)
{
    explain_alone(sim, finding);

    /* These two say only that nothing came of the run. What mends their cause mends them. */
    if (finding->cause != SEGSIM_RULE_COUNT &&
        (finding->rule == SEGSIM_NOTHING_UNDERSTOOD || finding->rule == SEGSIM_STUCK)) {
        const struct segsim_breach *breach = &sim->checker.breaches[finding->cause];
        segsim_finding cause = {
            .rule = finding->cause, .worst = breach->worst, .limit = breach->limit};
        explain_alone(sim, &cause);
        memcpy(finding->hint, cause.hint, sizeof finding->hint);
    }
}
