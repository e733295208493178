#include "mcu/native/standalone/command_line.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "firmware/mcus.h"
#include "support/append.h"
#include "support/names.h"
#include "support/option_values.h"
#include "support/quantity.h"

/* Any beginning of a name will do. The first that fits wins, so new options go at the end. */
typedef enum option {
    OPTION_CHIP,
    OPTION_FOR,
    OPTION_EXPECT_TEXT,
    OPTION_MCU,
    OPTION_PINS,
    OPTION_STRICT,
    OPTION_HELP,
    OPTION_MCU_CLOCK,
    OPTION_GPIO_TIME,
    OPTION_BOOT_TIME,
    OPTION_COUNT,
} option;

static const struct {
    const char *name;
    bool takes_value;
} options[OPTION_COUNT] = {
    [OPTION_CHIP] = {"chip", true},
    [OPTION_FOR] = {"for", true},
    [OPTION_EXPECT_TEXT] = {"expect-text", true},
    [OPTION_MCU] = {"mcu", true},
    [OPTION_PINS] = {"pins", true},
    [OPTION_STRICT] = {"strict", false},
    [OPTION_HELP] = {"help", false},
    [OPTION_MCU_CLOCK] = {"mcu-clock", true},
    [OPTION_GPIO_TIME] = {"gpio-time", true},
    [OPTION_BOOT_TIME] = {"boot-time", true},
};

bool segsim_standalone_print_help(const char *program)
{
    char chips[512] = "", mcus[MCU_NAMES_SIZE];
    append_choices(chips, sizeof chips, segsim_chip_name_at);
    return printf("usage: %s --chip CHIP [OPTION...]\n"
                  "Runs this firmware against a simulated chip. `segsim run` can do more with it.\n"
                  "\n"
                  "  --chip CHIP       %s\n"
                  "  --for TIME        how long to run (2s)\n"
                  "  --expect TEXT     what the display must then show; also --expect-text\n"
                  "  --mcu MCU         %s\n"
                  "  --pins PINS       for example clk=2,dio=3,stb=4\n"
                  "  --mcu-clock RATE  the MCU's clock\n"
                  "  --gpio-time TIME  what each GPIO call costs\n"
                  "  --boot-time TIME  from power-on until the firmware starts\n"
                  "  --strict          warnings fail\n\n"
                  "Exit status: 0 pass, 1 an error finding or the wrong text, 2 wrong usage.\n",
                  program, chips, segsim_port_mcu_names(mcus)) >= 0;
}

/* Release 1.0 took any number that strtod() does, such as ".5s" and "+0x200ms". */
static bool parse_c_time(const char *text, segsim_ps *time_ps)
{
    static const struct {
        const char *name;
        double ps;
    } units[] = {{"us", 1e6}, {"ms", 1e9}, {"s", 1e12}};
    char *unit;
    double count = strtod(text, &unit);
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        double ps = count * units[i].ps;
        if (strcasecmp(unit, units[i].name) == 0 && ps >= 1 && ps <= (double)SEGSIM_TIME_MAX) {
            *time_ps = (segsim_ps)ps;
            return true;
        }
    }
    return false;
}

static bool take(standalone_request *asked, option which, char *value, problem *why)
{
    firmware_options *given = &asked->firmware;
    switch (which) {
    case OPTION_CHIP:
        return segsim_parse_chip(value, &asked->config.chip, why);
    case OPTION_FOR:
        return segsim_parse_run_time(value, &asked->for_ps, why) ||
               parse_c_time(value, &asked->for_ps);
    case OPTION_PINS:
        return segsim_parse_pin_list(value, PIN_LIST_LAX, asked->pins, &asked->kp_pin, why);
    case OPTION_MCU_CLOCK:
        return segsim_parse_hertz(value, &given->clock_hertz, why);
    case OPTION_GPIO_TIME:
        return segsim_parse_gpio_time(value, &given->gpio_ps, why);
    case OPTION_BOOT_TIME:
        return segsim_parse_time(value, &given->boot_ps, why);
    case OPTION_EXPECT_TEXT:
        asked->expected_text = value;
        break;
    case OPTION_MCU:
        given->mcu = value;
        break;
    case OPTION_STRICT:
        asked->config.strict = true;
        break;
    case OPTION_HELP:
        asked->wants_help = true;
        break;
    case OPTION_COUNT:
        break;
    }
    return true;
}

/* From "--name" or "--name=value". Returns OPTION_COUNT if there is none. */
static option find_option(const char *word)
{
    size_t length = strncmp(word, "--", 2) == 0 ? strcspn(word + 2, "=") : 0;
    for (option each = 0; length > 0 && each < OPTION_COUNT; each++)
        if (strncmp(word + 2, options[each].name, length) == 0)
            return each;
    return OPTION_COUNT;
}

/* Takes the option at `argv[*at]`, and moves `at` on to its value if that is the next word. */
static bool take_option(standalone_request *asked, char **argv, int *at, problem *why)
{
    char *word = argv[*at], *equals = strchr(word, '=');
    option which = find_option(word);
    if (which == OPTION_COUNT || (equals && !options[which].takes_value))
        return fail(why, "%s: there is no such option; try --help", word);
    char *value = equals ? equals + 1 : word + strlen(word);
    if (!equals && options[which].takes_value && !(value = argv[++*at]))
        return fail(why, "%s needs a value", word);
    return take(asked, which, value, why) || fail(why, "--%s: %s", options[which].name, why->text);
}

bool segsim_standalone_parse(standalone_request *asked, int argc, char **argv, problem *why)
{
    *asked = (standalone_request){.firmware.boot_ps = -1, .for_ps = SEGSIM_S(2)};
    bool options_ended = false;
    for (int at = 1; at < argc; at++) {
        if (options_ended || argv[at][0] != '-')
            return fail(why, "%s: only `segsim run` takes files", argv[at]);
        options_ended = strcmp(argv[at], "--") == 0;
        if (!options_ended && !take_option(asked, argv, &at, why))
            return false;
    }
    return asked->wants_help || asked->config.chip || fail(why, "--chip is needed; try --help");
}
