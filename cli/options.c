#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "cli/option_table.h"
#include "run/outputs.h"
#include "run/printable.h"
#include "support/names.h"
#include "support/quantity.h"

#define TAKER(name) static bool name(options *parsed, const char *value, problem *why)

/* An option that is a flag, or whose value is kept as it is. */
#define SETTER(name, field, to) \
    TAKER(name)                 \
    {                           \
        (void)value, (void)why; \
        parsed->field = to;     \
        return true;            \
    }

#define PARSER(name, parse, field)                \
    TAKER(name)                                   \
    {                                             \
        return parse(value, &parsed->field, why); \
    }

SETTER(take_board, board, value)
SETTER(take_expect_text, expect_text, value)
SETTER(take_from_power_on, from_power_on, true)
SETTER(take_json, json, value)
SETTER(take_junit, junit, value)
SETTER(take_mcu, firmware.mcu, value)
SETTER(take_screenshot, screenshot, value)
SETTER(take_strict, config.strict, true)
SETTER(take_sweep, sweep, true)
SETTER(take_vcd, vcd, value)

PARSER(take_boot_time, parse_time, firmware.boot_ps)
PARSER(take_capacitance, parse_picofarads, config.capacitance_pf)
PARSER(take_chip, parse_chip, config.chip)
PARSER(take_glitch_filter, parse_time, capture.glitch_ps)
PARSER(take_mcu_clock, parse_hertz, firmware.clock_hertz)
PARSER(take_osc, parse_ohms, config.osc_ohms)
PARSER(take_pullup, parse_pullup, config.pullup_ohms)
PARSER(take_vdd, parse_volts, config.vdd_volts)

TAKER(take_for)
{
    return parse_time(value, &parsed->for_ps, why) &&
           (parsed->for_ps > 0 || fail(why, "a run of no time would check nothing"));
}

TAKER(take_gpio_time)
{
    segsim_ps *time_ps = &parsed->firmware.gpio_ps;
    return parse_time(value, time_ps, why) && ((*time_ps > 0 && *time_ps <= SEGSIM_S(1)) ||
                                               fail(why, "a call takes from 1 ps to 1 s"));
}

TAKER(take_seed)
{
    return parse_count(value, UINT64_MAX, &parsed->config.seed, why);
}

TAKER(take_random)
{
    return parse_count(value, UINT32_MAX, &parsed->random_frames, why) &&
           (parsed->random_frames || fail(why, "a run of no frames would check nothing"));
}

TAKER(take_corner)
{
    static const char *const names[] = {[SEGSIM_TYPICAL] = "typical", "slow", "fast"};
    for (segsim_corner corner = 0; corner <= SEGSIM_FAST; corner++)
        if (strcasecmp(value, names[corner]) == 0) {
            parsed->config.corner = corner;
            return true;
        }
    return fail(why, "\"%s\" is not a corner; choose from slow, typical, fast", value);
}

TAKER(take_reading)
{
    for (segsim_reading reading = 0; reading < SEGSIM_READING_COUNT; reading++)
        if (strcasecmp(value, segsim_reading_name(reading)) == 0) {
            parsed->config.readings |= 1U << reading;
            return true;
        }
    return fail(why, "\"%s\" is not a reading; `segsim chips CHIP` lists them", value);
}

TAKER(take_allow)
{
    char list[1024];
    snprintf(list, sizeof list, "%s", value);
    for (char *rest = list; rest;) {
        segsim_rule rule;
        if (!parse_rule(strsep(&rest, ","), &rule, why))
            return false;
        parsed->config.allowed |= UINT64_C(1) << rule;
    }
    return true;
}

TAKER(take_sample_rate)
{
    capture_options *reading = &parsed->capture;
    reading->sample_hertz = 0;
    reading->exact = strcasecmp(value, "exact") == 0;
    return reading->exact || (parse_hertz(value, &reading->sample_hertz, why) &&
                              ((reading->sample_hertz >= 1 && reading->sample_hertz <= 1e12) ||
                               fail(why, "the rate must be from 1 Hz to 1000 GHz")));
}

static char *trim(char *text)
{
    text += strspn(text, " ");
    for (size_t length = strlen(text); length && text[length - 1] == ' '; length--)
        text[length - 1] = '\0';
    return text;
}

TAKER(take_pins)
{
    /* Earlier --pins keep their names, so each list goes after the last. */
    size_t room = sizeof parsed->pin_list - parsed->pin_list_used;
    char *rest = parsed->pin_list + parsed->pin_list_used;
    if ((size_t)snprintf(rest, room, "%s", value) >= room)
        return fail(why, "the list is too long");
    parsed->pin_list_used += strlen(value) + 1;

    while (rest) {
        char *name = strsep(&rest, ","), *line = trim(strsep(&name, "="));
        segsim_pin pin = bus_pin_named(line);
        bool is_kp = strcasecmp(line, "kp") == 0;
        if (!name || !*(name = trim(name)) || (pin == SEGSIM_PIN_COUNT && !is_kp))
            return fail(why, "\"%s\" is not a list such as clk=D0,dio=D1,stb=D2", value);

        const char **slot = is_kp ? &parsed->firmware.kp_pin : &parsed->firmware.pins[pin];
        if (*slot)
            return fail(why, "%s is given twice", line);
        *slot = name;
        if (!is_kp)
            parsed->capture.channels[pin] = name;
    }
    return true;
}

static bool add_to_list(const char **list, size_t *count, const char *value, problem *why)
{
    if (*count == OPTIONS_MOST)
        return fail(why, "more than %d were given", OPTIONS_MOST);
    list[(*count)++] = value;
    return true;
}

TAKER(take_library)
{
    return add_to_list(parsed->libraries, &parsed->firmware.library_count, value, why);
}

TAKER(take_define)
{
    return add_to_list(parsed->defines, &parsed->firmware.define_count, value, why);
}

TAKER(take_size)
{
    char *end;
    long width = strtol(value, &end, 10), height = *end == 'x' ? strtol(end + 1, &end, 10) : 0;
    if (*end || width < 1 || height < 1 || width > 8192 || height > 8192)
        return fail(why, "\"%s\" is not a size such as 1280x800, of at most 8192 a side", value);
    parsed->width = (int)width;
    parsed->height = (int)height;
    return true;
}

enum {
    CAPTURES = COMMAND_CHECK | COMMAND_DECODE | COMMAND_GUI | COMMAND_COSIM,
    HOSTS = COMMAND_RUN | COMMAND_GUI | COMMAND_COSIM,
    ALL = CAPTURES | HOSTS,
};

/* clang-format off */
const option_entry option_table[] = {
    {"chip", "CHIP", ALL, FOR_CHIP, take_chip, "et6202, etk6207, et6218r, et1651 or et6226"},
    {"board", "BOARD", ALL, FOR_CHIP, take_board, "a board file, or default, clock, reversed, bargraph or matrix"},
    {"pins", "LIST", ALL, FOR_CHIP, take_pins, "a capture's channels or an MCU's pins: clk=D0,dio=D1,stb=D2"},
    {"corner", "CORNER", ALL, FOR_CHIP, take_corner, "the oscillator: slow, typical (the default) or fast"},
    {"vdd", "VOLTS", ALL, FOR_CHIP, take_vdd, "the chip's supply, from 3 to 5.5 (5)"},
    {"osc", "OHMS", ALL, FOR_CHIP, take_osc, "the resistor on OSC (51k)"},
    {"seed", "N", ALL, FOR_CHIP, take_seed, "of the power-on RAM, key bounce and random traffic (0)"},
    {"reading", "NAME", ALL & ~COMMAND_COSIM, FOR_CHIP, take_reading, "take the other reading of an assumed behaviour"},

    {"from-power-on", NULL, ALL, FOR_CAPTURE, take_from_power_on, "the capture begins at power-on"},
    {"sample-rate", "RATE", CAPTURES, FOR_CAPTURE, take_sample_rate, "24MHz, or exact; by default as stated, else estimated"},
    {"glitch-filter", "TIME", CAPTURES, FOR_CAPTURE, take_glitch_filter, "drop pulses shorter than this"},

    {"pullup", "OHMS", ALL, FOR_HOST, take_pullup, "on each bus line, or none (10k)"},
    {"capacitance", "FARADS", ALL, FOR_HOST, take_capacitance, "on each bus line (100pF)"},

    {"mcu", "MCU", HOSTS, FOR_FIRMWARE, take_mcu, "uno, esp32, stm32f103 or rp2040; for a binary, a simavr core"},
    {"library", "DIR", HOSTS, FOR_FIRMWARE, take_library, "a folder of more sources; may be repeated"},
    {"define", "MACRO", HOSTS, FOR_FIRMWARE, take_define, "NAME or NAME=VALUE, for the compiler; may be repeated"},
    {"mcu-clock", "RATE", HOSTS, FOR_FIRMWARE, take_mcu_clock, "the MCU's clock"},
    {"gpio-time", "TIME", HOSTS, FOR_FIRMWARE, take_gpio_time, "what each GPIO call costs"},
    {"boot-time", "TIME", HOSTS, FOR_FIRMWARE, take_boot_time, "from power-on until the firmware starts"},

    {"for", "TIME", HOSTS, FOR_RUN, take_for, "run at least this long (firmware alone: 2s)"},
    {"sweep", NULL, COMMAND_RUN, FOR_RUN, take_sweep, "run again across MCUs, corners, loads, seeds and readings"},
    {"random", "FRAMES", COMMAND_COSIM, FOR_RUN, take_random, "seeded random traffic, instead of a file"},
    {"screenshot", "PATH", COMMAND_GUI, FOR_RUN, take_screenshot, "open no window, and save the panel at the end as PNG"},
    {"size", "WxH", COMMAND_GUI, FOR_RUN, take_size, "of the window or the screenshot"},

    {"expect-text", "TEXT", ALL & ~COMMAND_COSIM, FOR_REPORT, take_expect_text, "fail unless the display ends up showing this"},
    {"strict", NULL, ALL, FOR_REPORT, take_strict, "warnings fail"},
    {"allow", "RULE", ALL, FOR_REPORT, take_allow, "this rule does not fail; may be repeated"},
    {"json", "PATH", ALL, FOR_REPORT, take_json, "write the report as JSON; - is standard output"},
    {"junit", "PATH", ALL, FOR_REPORT, take_junit, "write the report as JUnit XML"},
    {"vcd", "PATH", ALL, FOR_REPORT, take_vcd, "write every pin of the chip as VCD"},
    {NULL, NULL, 0, FOR_CHIP, NULL, NULL},
};
/* clang-format on */

enum { OPTION_COUNT = sizeof option_table / sizeof *option_table - 1, FIRST_OPTION = 256 };

int complain(const problem *why)
{
    fputs("segsim: ", stderr);
    put_printable(stderr, why->text, true);
    fputc('\n', stderr);
    return EXIT_UNUSABLE;
}

bool options_apply(options *parsed, const char *name, const char *value, problem *why)
{
    const option_entry *entry = option_table;
    while (entry->name && strcmp(entry->name, name) != 0)
        entry++;
    if (!(entry->commands & parsed->command))
        return fail(why, "--%s is not an option of `segsim %s`", name, parsed->argv[0]);
    /* Every other input does begin at power-on. */
    if (entry->group == FOR_CAPTURE && entry->take != take_from_power_on)
        parsed->capture_option = entry->name;
    if (entry->group == FOR_FIRMWARE)
        parsed->firmware_option = entry->name;
    return entry->take(parsed, value, why) || fail(why, "--%s: %s", name, why->text);
}

static bool refuse(const char *argument, const char *command_name, problem *why)
{
    char name[64];
    snprintf(name, sizeof name, "%s", argument + strspn(argument, "-"));
    name[strcspn(name, "=")] = '\0';
    for (const option_entry *entry = option_table; entry->name; entry++) {
        if (strcmp(name, entry->name) == 0 && !entry->value)
            return fail(why, "--%s takes no value", name);
        if (edit_distance(name, entry->name) <= 2 && strlen(name) > 2)
            return fail(why, "%s is not an option; did you mean --%s?", argument, entry->name);
    }
    return fail(why, "%s is not an option; see `segsim %s --help`", argument, command_name);
}

static bool parse_arguments(options *parsed, int argc, char **argv, problem *why)
{
    struct option known[OPTION_COUNT + 2] = {[OPTION_COUNT] = {"help", no_argument, NULL, 'h'}};
    for (int n = 0; n < OPTION_COUNT; n++)
        known[n] = (struct option){option_table[n].name, option_table[n].value != NULL, NULL,
                                   FIRST_OPTION + n};

    /* The leading "-" leaves argv in its order, so that it can be quoted back. */
    optind = 0;
    for (int found, at = 1; (found = getopt_long(argc, argv, "-:h", known, NULL)) != -1;
         at = optind) {
        if (found == 'h') {
            print_help(parsed->command);
            exit(finish_stdout(EXIT_PASS));
        }
        if (found == ':')
            return fail(why, "%s needs a value", argv[at]);
        if (found == '?')
            return refuse(argv[at], argv[0], why);
        if (found == 1
                ? !add_to_list(parsed->files, &parsed->file_count, optarg, why)
                : !options_apply(parsed, option_table[found - FIRST_OPTION].name, optarg, why))
            return false;
    }
    while (optind < argc)
        if (!add_to_list(parsed->files, &parsed->file_count, argv[optind++], why))
            return false;
    return true;
}

void options_parse(options *parsed, command which, int argc, char **argv)
{
    problem why;
    *parsed = (options){.command = which, .argc = argc, .argv = argv, .firmware.boot_ps = -1};
    if (!parse_arguments(parsed, argc, argv, &why) || !check_outputs(parsed, &why))
        exit(complain(&why));
}
