/* The calls that need no simulation: parts, pins, readings, rules and built-in boards. */
#include <segsim/board.h>
#include <segsim/part.h>
#include <segsim/rules.h>

#include "areas.h"
#include "check.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

/* `wanted` has the fields in their order, without the summary. The two sets are in hex. */
static void check_part(segsim_part part, const char *wanted)
{
    char seen[128];
    const segsim_part_info *info = segsim_info(part);
    snprintf(seen, sizeof seen, "%s %s %d %s %s %d %d-%d %X %llX %s %d", info->name, info->label,
             info->bus_pins, info->msb_first ? "msb" : "lsb",
             info->common_anode ? "anode" : "cathode", info->ram_bytes, info->min_grids,
             info->max_grids, (unsigned)info->segments, (unsigned long long)info->keys,
             info->key_column, info->key_bytes);
    CHECK_TEXT(seen, wanted);
    CHECK(has_words(info->summary));
    CHECK(segsim_find_part(info->name) == part && segsim_find_part(info->label) == part);
}

static void check_parts(void)
{
    check_part(SEGSIM_ET6202, "et6202 ET6202 3 lsb cathode 14 4-7 3BFF 3333333333 K 5");
    check_part(SEGSIM_ETK6207, "etk6207 ETK6207 3 lsb cathode 14 4-7 383F 222222 K 3");
    check_part(SEGSIM_ET6218R, "et6218r ET6218R 3 lsb cathode 14 4-5 207F 1111111 K 4");
    check_part(SEGSIM_ET1651, "et1651 ET1651 2 lsb anode 4 4-4 7F 1111111 K 1");
    check_part(SEGSIM_ET6226, "et6226 ET6226 2 msb cathode 4 4-4 FF FFFFFFF GR 1");
    CHECK(!segsim_info(SEGSIM_NO_PART) && !segsim_info(SEGSIM_PART_END));
    CHECK(segsim_find_part("no-such-part") == SEGSIM_NO_PART);
}

/* `wanted` has the name of each pin number in turn, with "-" where the part has no such pin. */
static void check_pins_of(segsim_part part, const char *wanted)
{
    char seen[256] = "";
    for (int pin = 0; pin < SEGSIM_PIN_COUNT; pin++) {
        const char *name = segsim_pin_name(part, pin);
        size_t length = strlen(seen);
        snprintf(seen + length, sizeof seen - length, "%s%s", pin ? " " : "", name ? name : "-");
    }
    CHECK_TEXT(seen, wanted);
}

static void check_pins(void)
{
    check_pins_of(SEGSIM_ET6202, "CLK DIO STB GR1 GR2 GR3 GR4 - - - SG1 SG2 SG3 SG4 SG5 SG6 SG7 "
                                 "SG8 SG9 SG10 - SG12_GR7 SG13_GR6 SG14_GR5 K1 K2");
    check_pins_of(SEGSIM_ETK6207, "CLK DIO STB GR1 GR2 GR3 GR4 - - - SG1 SG2 SG3 SG4 SG5 SG6 - "
                                  "- - - - SG12_GR7 SG13_GR6 SG14_GR5 - K2");
    check_pins_of(SEGSIM_ET6218R, "CLK DIO STB GR1 GR2 GR3 GR4 - - - SG1 SG2 SG3 SG4 SG5 SG6 SG7 "
                                  "- - - - - - SG14_GR5 K1 -");
    check_pins_of(SEGSIM_ET1651, "CLK DIO - DIG1 DIG2 DIG3 DIG4 - - - SG1 SG2 SG3 SG4 SG5 SG6 SG7 "
                                 "- - - - - - - K1 -");
    check_pins_of(SEGSIM_ET6226, "CLK DAT - GR1 GR2 GR3 GR4 - - - SG1 SG2 SG3 SG4 SG5 SG6 SG7 "
                                 "DP_KP - - - - - - - -");
}

static void check_readings(void)
{
    static const struct {
        segsim_reading reading;
        segsim_part applies_to;
        const char *name;
    } readings[] = {
        {SEGSIM_DEAF_AT_FIRST, SEGSIM_ET6202, "deaf-at-first"},
        {SEGSIM_ADDRESS_WRAPS, SEGSIM_ET6202, "address-wraps"},
        {SEGSIM_DATA_NEEDS_ADDRESS, SEGSIM_ET6202, "data-needs-address"},
        {SEGSIM_ADDRESS_ENDS_READ, SEGSIM_ET6202, "address-ends-read"},
        {SEGSIM_COMMANDS_CHAIN, SEGSIM_ET6202, "commands-chain"},
        {SEGSIM_READ_CLEARS_KEYS, SEGSIM_ET6202, "read-clears-keys"},
        {SEGSIM_OVERRUN_READS_FF, SEGSIM_ET6202, "overrun-reads-ff"},
        {SEGSIM_SCAN_NEEDS_CONTROL, SEGSIM_ET6202, "scan-needs-control"},
        {SEGSIM_START_NEEDS_STOP, SEGSIM_ET1651, "start-needs-stop"},
        {SEGSIM_RESERVED_BITS_MATTER, SEGSIM_ET1651, "reserved-bits-matter"},
        {SEGSIM_HIGHEST_KEY_WINS, SEGSIM_ET1651, "highest-key-wins"},
        {SEGSIM_SIBLING_COMMANDS, SEGSIM_ET6226, "sibling-commands"},
        {SEGSIM_LAST_DATA_WINS, SEGSIM_ET6226, "last-data-wins"},
        {SEGSIM_WAKE_NEEDS_ENABLE, SEGSIM_ET6226, "wake-needs-enable"},
    };
    for (size_t n = 0; n < COUNT(readings); n++) {
        CHECK_TEXT(segsim_reading_name(readings[n].reading), readings[n].name);
        CHECK(has_words(segsim_reading_summary(readings[n].reading)));
        CHECK(segsim_reading_applies(readings[n].reading, readings[n].applies_to));
    }
    CHECK(!segsim_reading_applies(SEGSIM_WAKE_NEEDS_ENABLE, SEGSIM_ET6202));
}

static void check_rules(void)
{
    static const struct {
        segsim_rule rule;
        segsim_severity severity;
        const char *name, *unit;
    } rules[] = {
        {SEGSIM_CLK_PULSE_WIDTH, SEGSIM_ERROR, "clk-pulse-width", "ps"},
        {SEGSIM_DATA_SETUP, SEGSIM_ERROR, "data-setup", "ps"},
        {SEGSIM_DATA_HOLD, SEGSIM_ERROR, "data-hold", "ps"},
        {SEGSIM_STB_PULSE_WIDTH, SEGSIM_ERROR, "stb-pulse-width", "ps"},
        {SEGSIM_CLK_TO_STB, SEGSIM_ERROR, "clk-to-stb", "ps"},
        {SEGSIM_READ_WAIT, SEGSIM_ERROR, "read-wait", "ps"},
        {SEGSIM_CLK_FREQUENCY, SEGSIM_ERROR, "clk-frequency", "ps"},
        {SEGSIM_START_SETUP, SEGSIM_ERROR, "start-setup", "ps"},
        {SEGSIM_START_HOLD, SEGSIM_ERROR, "start-hold", "ps"},
        {SEGSIM_STOP_SETUP, SEGSIM_ERROR, "stop-setup", "ps"},
        {SEGSIM_STOP_HOLD, SEGSIM_ERROR, "stop-hold", "ps"},
        {SEGSIM_PARTIAL_BYTE, SEGSIM_ERROR, "partial-byte", "bits"},
        {SEGSIM_INVALID_COMMAND, SEGSIM_ERROR, "invalid-command", NULL},
        {SEGSIM_TEST_MODE, SEGSIM_ERROR, "test-mode", NULL},
        {SEGSIM_DURING_RESET, SEGSIM_ERROR, "during-reset", "ps"},
        {SEGSIM_FLOATING_LINE, SEGSIM_ERROR, "floating-line", NULL},
        {SEGSIM_SLOW_EDGE, SEGSIM_ERROR, "slow-edge", "ps"},
        {SEGSIM_EARLY_SAMPLE, SEGSIM_ERROR, "early-sample", "ps"},
        {SEGSIM_STUCK, SEGSIM_ERROR, "stuck", NULL},
        {SEGSIM_CRASH, SEGSIM_ERROR, "crash", NULL},
        {SEGSIM_UNDOCUMENTED_COMMAND, SEGSIM_WARNING, "undocumented-command", NULL},
        {SEGSIM_ADDRESS_RANGE, SEGSIM_WARNING, "address-range", "address"},
        {SEGSIM_READ_OVERRUN, SEGSIM_WARNING, "read-overrun", "bytes"},
        {SEGSIM_UNEXPECTED_DATA, SEGSIM_WARNING, "unexpected-data", NULL},
        {SEGSIM_WRITE_IN_READ_MODE, SEGSIM_WARNING, "write-in-read-mode", NULL},
        {SEGSIM_MISSING_STOP, SEGSIM_WARNING, "missing-stop", NULL},
        {SEGSIM_NO_ACK, SEGSIM_WARNING, "no-ack", NULL},
        {SEGSIM_BUS_CONTENTION, SEGSIM_WARNING, "bus-contention", "ps"},
        {SEGSIM_POWER_ON_WAIT, SEGSIM_WARNING, "power-on-wait", "ps"},
        {SEGSIM_MODE_NOT_SET, SEGSIM_WARNING, "mode-not-set", NULL},
        {SEGSIM_UNINITIALISED_RAM, SEGSIM_WARNING, "uninitialised-ram", NULL},
        {SEGSIM_HIDDEN_DATA, SEGSIM_WARNING, "hidden-data", NULL},
        {SEGSIM_DISPLAY_LEFT_OFF, SEGSIM_WARNING, "display-left-off", NULL},
        {SEGSIM_KEYS_NOT_SCANNING, SEGSIM_WARNING, "keys-not-scanning", NULL},
        {SEGSIM_LOGIC_LEVEL, SEGSIM_WARNING, "logic-level", "mV"},
        {SEGSIM_OVER_CURRENT, SEGSIM_WARNING, "over-current", "mA"},
        {SEGSIM_UNPROVEN_TIMING, SEGSIM_NOTE, "unproven-timing", "ps"},
    };
    for (size_t n = 0; n < COUNT(rules); n++) {
        const segsim_rule_info *about = segsim_rule_about(rules[n].rule);
        CHECK(segsim_find_rule(rules[n].name) == rules[n].rule);
        CHECK_TEXT(about->name, rules[n].name);
        CHECK(about->severity == rules[n].severity);
        CHECK(!rules[n].unit || same_text(about->unit, rules[n].unit));
        CHECK(has_words(about->meaning) && has_words(about->remedy));
    }
    CHECK(!segsim_rule_about(SEGSIM_RULE_COUNT));
    CHECK(segsim_find_rule("No-ACK") == SEGSIM_NO_ACK);
    CHECK(segsim_find_rule("no-such-rule") == SEGSIM_RULE_COUNT);

    CHECK_TEXT(segsim_severity_name(SEGSIM_NOTE), "note");
    CHECK_TEXT(segsim_severity_name(SEGSIM_WARNING), "warning");
    CHECK_TEXT(segsim_severity_name(SEGSIM_ERROR), "error");

    CHECK(segsim_limit(SEGSIM_ET6202, SEGSIM_CLK_PULSE_WIDTH) == SEGSIM_NS(400));
    CHECK(segsim_limit(SEGSIM_ET6226, SEGSIM_STOP_HOLD) == SEGSIM_NS(100));
    CHECK(segsim_limit(SEGSIM_ET1651, SEGSIM_STB_PULSE_WIDTH) == 0);
}

static void check_boards(void)
{
    static const char *const names[] = {"default", "clock", "reversed", "bargraph", "matrix"};
    static const int elements[] = {36, 8, 7, 28, 70};
    static segsim_board board;
    int index = 0;
    for (; index < (int)COUNT(names); index++) {
        CHECK_TEXT(segsim_board_name(index), names[index]);
        CHECK(!segsim_board_builtin(&board, SEGSIM_ET6202, names[index]));
        CHECK_TEXT(board.name, names[index]);
        CHECK(board.element_count == elements[index]);
    }
    while (segsim_board_name(index))
        CHECK(++index < 1000);

    CHECK(!segsim_board_builtin(&board, SEGSIM_ET6202, "clock"));
    const segsim_element *colon = &board.elements[2];
    CHECK_TEXT(colon->name, "colon");
    CHECK(colon->shape == SEGSIM_COLON && colon->leds[0].grid == 2 && colon->leds[0].segment == 8);
    CHECK(has_words(segsim_board_builtin(&board, SEGSIM_ET6202, "no-such-board")));

    segsim_led last = {7, 10}, shares_a_pin = {5, 14};
    CHECK(segsim_can_light(SEGSIM_ET6202, last) && !segsim_can_light(SEGSIM_ET1651, last));
    CHECK(!segsim_can_light(SEGSIM_ET6202, shares_a_pin));
}

static void check_texts(void)
{
    char duration[24], meaning[100];
    CHECK(segsim_duration(SEGSIM_NS(2500), duration) == duration);
    CHECK_TEXT(duration, "2.5 us");

    segsim_frame frame = {0, SEGSIM_US(90), 1, 1, {0x8F}};
    CHECK(segsim_describe(SEGSIM_ET6202, &frame, meaning, sizeof meaning) == meaning);
    CHECK_TEXT(meaning, "display on, 14/16");
}

void check_catalogue(void)
{
    check_parts();
    check_pins();
    check_readings();
    check_rules();
    check_boards();
    check_texts();
}
