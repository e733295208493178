#include "options/option_table.h"

#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "firmware/mcus.h"
#include "support/names.h"
#include "support/option_values.h"
#include "support/quantity.h"

#define TAKER(name) static bool name(command_line *parsed, const char *value, problem *why)

/* An option that is a flag, or whose value is kept as it is. */
#define SETTER(name, field, to)      \
    TAKER(name)                      \
    {                                \
        (void)value, (void)why;      \
        parsed->settings.field = to; \
        return true;                 \
    }

#define PARSER(name, parse, field)                         \
    TAKER(name)                                            \
    {                                                      \
        return parse(value, &parsed->settings.field, why); \
    }

SETTER(take_env, firmware.environment, value)
SETTER(take_from_power_on, from_power_on, true)
SETTER(take_json, outputs.json, value)
SETTER(take_junit, outputs.junit, value)
SETTER(take_mcu, firmware.mcu, value)
SETTER(take_screenshot, outputs.screenshot, value)
SETTER(take_strict, config.strict, true)
SETTER(take_sweep, will_sweep, true)
SETTER(take_vcd, outputs.vcd, value)

PARSER(take_capacitance, segsim_parse_picofarads, config.capacitance_pf)
PARSER(take_corner, segsim_parse_corner, config.corner)
PARSER(take_for, segsim_parse_run_time, for_ps)
PARSER(take_glitch_filter, segsim_parse_time, capture.glitch_ps)
PARSER(take_gpio_time, segsim_parse_gpio_time, firmware.gpio_ps)
PARSER(take_mcu_clock, segsim_parse_hertz, firmware.clock_hertz)
PARSER(take_osc, segsim_parse_ohms, config.osc_ohms)
PARSER(take_pullup, segsim_parse_pullup, config.pullup_ohms)
PARSER(take_threshold, segsim_parse_volts, capture.threshold_volts)
PARSER(take_vdd, segsim_parse_volts, config.vdd_volts)

/* Moves `*value` past any "NAME=", and gives the chip that it is for. NULL on a problem. */
static chip_choice *take_chip_name(command_line *parsed, const char **value, problem *why)
{
    const char *name = *value, *sign = strchr(name, '=');
    if (!sign)
        return &parsed->settings.parts.every;
    *value = sign + 1;
    return hardware_named(&parsed->settings.parts, name, (size_t)(sign - name), why);
}

TAKER(take_chip)
{
    chip_choice *chip = take_chip_name(parsed, &value, why);
    return chip && hardware_set_part(chip, value, why);
}

TAKER(take_board)
{
    /* A file's own path may have an "=" in it. */
    bool is_path = !is_chip_name(value, strcspn(value, "=")) || access(value, F_OK) == 0;
    chip_choice *chip =
        is_path ? &parsed->settings.parts.every : take_chip_name(parsed, &value, why);
    if (chip)
        chip->board = value;
    return chip;
}

static const char *device_name_at(int index)
{
    static const char *const names[] = {"ds3231", "ds1307", "i2c@3c", NULL};
    return names[index];
}

TAKER(take_device)
{
    return hardware_add_device(&parsed->settings.parts, value, why);
}

TAKER(take_boot_time)
{
    parsed->settings.has_boot_time = true;
    return segsim_parse_time(value, &parsed->settings.firmware.boot_ps, why);
}

static const char *engine_name_at(int index)
{
    static const char *const names[] = {
        [ENGINE_AUTO] = "auto", [ENGINE_NATIVE] = "native", [ENGINE_BINARY] = "binary", NULL};
    return names[index];
}

TAKER(take_engine)
{
    for (int index = 0; engine_name_at(index); index++)
        if (strcasecmp(value, engine_name_at(index)) == 0) {
            parsed->settings.firmware.engine = (engine_choice)index;
            return true;
        }
    return fail(why, "\"%s\" is not auto, native or binary%s", value,
                strcasecmp(value, "avr") == 0 ? "; binary is the one that runs as an AVR" : "");
}

static const char *build_name_at(int index)
{
    static const char *const names[] = {"default", "other", NULL};
    return names[index];
}

TAKER(take_build)
{
    bool is_other = parsed->settings.firmware.other_optimisation = strcasecmp(value, "other") == 0;
    return is_other || strcasecmp(value, "default") == 0 ||
           fail(why, "\"%s\" is not default or other", value);
}

static const char *corner_name_at(int index)
{
    static const char *const names[] = {"slow", "typical", "fast", NULL};
    return names[index];
}

static const char *reading_name_at(int index)
{
    return index < SEGSIM_READING_COUNT ? segsim_reading_name((segsim_reading)index) : NULL;
}

static const char *rule_name_at(int index)
{
    return index < SEGSIM_RULE_COUNT ? segsim_rule_about((segsim_rule)index)->name : NULL;
}

/* The one word that may stand for a quantity. */
static const char *none_at(int index)
{
    return index ? NULL : "none";
}

static const char *exact_at(int index)
{
    return index ? NULL : "exact";
}

TAKER(take_seed)
{
    return segsim_parse_count(value, UINT64_MAX, &parsed->settings.config.seed, why);
}

TAKER(take_random)
{
    return segsim_parse_count(value, UINT32_MAX, &parsed->random_frames, why) &&
           (parsed->random_frames || fail(why, "a run of no frames would check nothing"));
}

TAKER(take_reading)
{
    for (segsim_reading reading = 0; reading < SEGSIM_READING_COUNT; reading++)
        if (strcasecmp(value, segsim_reading_name(reading)) == 0) {
            parsed->settings.config.readings |= 1U << reading;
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
        if (!segsim_parse_rule(strsep(&rest, ","), &rule, why))
            return false;
        parsed->settings.config.allowed |= UINT64_C(1) << rule;
    }
    return true;
}

TAKER(take_sample_rate)
{
    capture_options *reading = &parsed->settings.capture;
    reading->sample_hertz = 0;
    reading->exact = strcasecmp(value, "exact") == 0;
    return reading->exact || (segsim_parse_hertz(value, &reading->sample_hertz, why) &&
                              ((reading->sample_hertz >= 1 && reading->sample_hertz <= 1e12) ||
                               fail(why, "the rate must be from 1 Hz to 1000 GHz")));
}

TAKER(take_pins)
{
    /* Earlier --pins keep their names, so each list goes after the last. */
    size_t room = sizeof parsed->pin_list - parsed->pin_list_used;
    char *rest = parsed->pin_list + parsed->pin_list_used;
    if ((size_t)snprintf(rest, room, "%s", value) >= room)
        return fail(why, "the list is too long");
    parsed->pin_list_used += strlen(value) + 1;
    return hardware_add_pins(&parsed->settings.parts, rest, why);
}

static bool add_to_list(const char **list, size_t *count, const char *value, problem *why)
{
    if (*count == RUN_MOST_FILES)
        return fail(why, "more than %d were given", RUN_MOST_FILES);
    list[(*count)++] = value;
    return true;
}

TAKER(take_library)
{
    return add_to_list(parsed->libraries, &parsed->settings.firmware.library_count, value, why);
}

TAKER(take_define)
{
    return add_to_list(parsed->defines, &parsed->settings.firmware.define_count, value, why);
}

TAKER(take_expect_text)
{
    return add_to_list(parsed->expect_texts, &parsed->settings.expect_text_count, value, why);
}

TAKER(take_watch)
{
    (void)value, (void)why;
    return parsed->watches = true;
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

/* The commands that take each kind of input. */
enum {
    CAPTURES = COMMAND_CHECK | COMMAND_DECODE | COMMAND_GUI | COMMAND_COSIM,
    FIRMWARE = COMMAND_RUN | COMMAND_GUI | COMMAND_COSIM,
    ALL = CAPTURES | FIRMWARE,
};

/* clang-format off */
const option_entry option_table[] = {
    {"chip", "CHIP", ALL, FOR_CHIP, take_chip, segsim_chip_name_at, CHOICES "; for several, name each: --chip left=et6202 --chip right=tm1637"},
    {"board", "BOARD", ALL, FOR_CHIP, take_board, segsim_board_name, "a board file, or " CHOICES "; for one of several chips, left=clock"},
    {"pins", "LIST", ALL, FOR_CHIP, take_pins, NULL, "a capture's channels or an MCU's pins, if they are not to be found from the traffic: clk=D0,dio=D1,stb=D2; for one of several chips, left.stb=4"},
    {"corner", "CORNER", ALL, FOR_CHIP, take_corner, corner_name_at, "the oscillator: slow, typical (the default) or fast"},
    {"vdd", "VOLTS", ALL, FOR_CHIP, take_vdd, NULL, "the chip's supply, from 3 to 5.5 (5)"},
    {"osc", "OHMS", ALL, FOR_CHIP, take_osc, NULL, "the resistor on OSC (51k)"},
    {"seed", "N", ALL, FOR_CHIP, take_seed, NULL, "of the power-on RAM, key bounce and random traffic (0)"},
    {"reading", "NAME", ALL & ~COMMAND_COSIM, FOR_CHIP, take_reading, reading_name_at, "take the other reading of an assumed behaviour"},

    {"from-power-on", NULL, ALL, FOR_CAPTURE, take_from_power_on, NULL, "the capture begins at power-on"},
    {"sample-rate", "RATE", CAPTURES, FOR_CAPTURE, take_sample_rate, exact_at, "24MHz, or exact; by default as stated, else estimated"},
    {"threshold", "VOLTS", CAPTURES, FOR_CAPTURE, take_threshold, NULL, "where voltages become levels; by default the chip's own"},
    {"glitch-filter", "TIME", CAPTURES, FOR_CAPTURE, take_glitch_filter, NULL, "drop pulses shorter than this"},

    {"pullup", "OHMS", ALL, FOR_WIRES, take_pullup, none_at, "on each bus line, or none (10k)"},
    {"capacitance", "FARADS", ALL, FOR_WIRES, take_capacitance, NULL, "on each bus line (100pF)"},

    {"mcu", "MCU", FIRMWARE, FOR_FIRMWARE, take_mcu, segsim_mcu_name_at, CHOICES "; or for an AVR, any simavr core"},
    {"engine", "ENGINE", FIRMWARE, FOR_FIRMWARE, take_engine, engine_name_at, "how sources run: " CHOICES},
    {"build", "BUILD", FIRMWARE, FOR_FIRMWARE, take_build, build_name_at, "which of the vendor's two builds a native one is like: " CHOICES ". A debug build keeps delay loops that a release build drops"},
    {"env", "NAME", FIRMWARE, FOR_FIRMWARE, take_env, NULL, "an environment of the project's platformio.ini"},
    {"library", "DIR", FIRMWARE, FOR_FIRMWARE, take_library, NULL, "a folder of more sources; may be repeated"},
    {"define", "MACRO", FIRMWARE, FOR_FIRMWARE, take_define, NULL, "NAME or NAME=VALUE, for the compiler; may be repeated"},
    {"device", "DEVICE", FIRMWARE, FOR_FIRMWARE, take_device, device_name_at, "on the MCU's I2C bus: " CHOICES ", a file of registers at that address; may be repeated"},
    {"mcu-clock", "RATE", FIRMWARE, FOR_FIRMWARE, take_mcu_clock, NULL, "the MCU's clock; for an STM32 binary, its crystal"},
    {"gpio-time", "TIME", FIRMWARE, FOR_FIRMWARE, take_gpio_time, NULL, "what each GPIO call costs"},
    {"boot-time", "TIME", FIRMWARE, FOR_FIRMWARE, take_boot_time, NULL, "from power-on until the firmware starts"},

    {"for", "TIME", FIRMWARE, FOR_RUN, take_for, NULL, "run at least this long (firmware alone: 2s, or more if it starts late)"},
    {"sweep", NULL, COMMAND_RUN, FOR_RUN, take_sweep, NULL, "run again across MCUs, builds, corners, loads, seeds and readings"},
    {"watch", NULL, COMMAND_RUN | COMMAND_GUI, FOR_RUN, take_watch, NULL, "run again whenever an input is saved"},
    {"random", "FRAMES", COMMAND_COSIM, FOR_RUN, take_random, NULL, "seeded random traffic, instead of a file"},
    {"screenshot", "PATH", COMMAND_GUI, FOR_RUN, take_screenshot, NULL, "open no window, and save the panel at the end as PNG"},
    {"size", "WxH", COMMAND_GUI, FOR_RUN, take_size, NULL, "of the window or the screenshot"},

    {"expect-text", "TEXT", ALL & ~COMMAND_COSIM, FOR_REPORT, take_expect_text, NULL, "fail unless the display ends up showing this; for one of several chips, left=1234"},
    {"strict", NULL, ALL, FOR_REPORT, take_strict, NULL, "warnings fail"},
    {"allow", "RULE", ALL, FOR_REPORT, take_allow, rule_name_at, "this rule does not fail; may be repeated"},
    {"json", "PATH", ALL, FOR_REPORT, take_json, NULL, "write the report as JSON; - is standard output"},
    {"junit", "PATH", ALL, FOR_REPORT, take_junit, NULL, "write the report as JUnit XML"},
    {"vcd", "PATH", ALL, FOR_REPORT, take_vcd, NULL, "write every pin of each chip as VCD"},
    {NULL, NULL, 0, FOR_CHIP, NULL, NULL, NULL},
};
/* clang-format on */

_Static_assert(sizeof option_table / sizeof *option_table <= MOST_OPTIONS, "raise MOST_OPTIONS");

bool option_take(command_line *parsed, const option_entry *option, const char *value, problem *why)
{
    if (!(option->commands & parsed->command))
        return fail(why, "--%s is not an option of `segsim %s`", option->name, parsed->argv[0]);
    /* Every other input does begin at power-on. */
    if (option->group == FOR_CAPTURE && option->take != take_from_power_on)
        parsed->settings.needs_capture = option->name;
    if (option->group == FOR_FIRMWARE)
        parsed->settings.needs_firmware = option->name;
    return option->take(parsed, value, why) || fail(why, "--%s: %s", option->name, why->text);
}

bool option_take_file(command_line *parsed, const char *path, problem *why)
{
    return add_to_list(parsed->settings.files, &parsed->settings.file_count, path, why);
}
