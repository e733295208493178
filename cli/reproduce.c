#include "cli/reproduce.h"

#include <inttypes.h>

#include "options/command_line.h"
#include "support/append.h"
#include "support/names.h"

/* The options that a case replaces. --reading is not one: it adds to those that were given. */
static const struct {
    unsigned setting;
    const char *option;
} replaced[] = {
    {SWEEP_MCU, "mcu"},       {SWEEP_BOOT_TIME, "boot-time"}, {SWEEP_VDD, "vdd"},
    {SWEEP_CORNER, "corner"}, {SWEEP_PULLUP, "pullup"},       {SWEEP_CAPACITANCE, "capacitance"},
    {SWEEP_SEED, "seed"},     {SWEEP_BUILD, "build"},
};

/* Each option comes after a space. */
static void write_changes(char *text, size_t size, const run_settings *given,
                          const run_settings *varied, unsigned changed)
{
    const segsim_config *config = &varied->config;
    if (changed & SWEEP_MCU)
        append(text, size, " --mcu %s", varied->firmware.mcu);
    if (changed & SWEEP_BUILD)
        append(text, size, " --build %s",
               varied->firmware.other_optimisation ? "other" : "default");
    if (changed & SWEEP_BOOT_TIME)
        append(text, size, " --boot-time %gms",
               (double)varied->firmware.boot_ps / (double)SEGSIM_MS(1));
    if (changed & SWEEP_VDD)
        append(text, size, " --vdd %g", config->vdd_volts);
    if (changed & SWEEP_CORNER)
        append(text, size, " --corner %s", segsim_corner_name(config->corner));
    if (changed & SWEEP_PULLUP)
        append(text, size, " --pullup %gk", config->pullup_ohms / 1e3);
    if (changed & SWEEP_CAPACITANCE)
        append(text, size, " --capacitance %gpF", config->capacitance_pf);
    if (changed & SWEEP_SEED)
        append(text, size, " --seed %" PRIu64, config->seed);
    for (segsim_reading reading = 0; reading < SEGSIM_READING_COUNT; reading++)
        if (changed & SWEEP_READING && (config->readings & ~given->config.readings) >> reading & 1)
            append(text, size, " --reading %s", segsim_reading_name(reading));
}

static void add_for_shell(report_case *one, const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@";
    if (*word && !word[strspn(word, plain)]) {
        APPEND(one->command, " %s", word);
        return;
    }
    APPEND(one->command, " '");
    for (; *word; word++)
        APPEND(one->command, *word == '\'' ? "'\\'%c" : "%c", *word);
    APPEND(one->command, "'");
}

static bool is_output_or_replaced(const char *argument, unsigned changed)
{
    for (size_t n = 0; n < sizeof replaced / sizeof *replaced; n++)
        if (changed & replaced[n].setting && argument_is_option(argument, replaced[n].option))
            return true;
    return argument_is_option(argument, "json") || argument_is_option(argument, "junit") ||
           argument_is_option(argument, "vcd");
}

void describe_as_command(const void *context, const run_settings *settings, unsigned changed,
                         report_case *one)
{
    const command_line *given = context;
    char changes[sizeof one->name] = "";
    write_changes(changes, sizeof changes, &given->settings, settings, changed);
    APPEND(one->name, "%s", changed ? changes + 1 : "as given");

    APPEND(one->command, "segsim");
    for (int n = 0; n < given->argc; n++) {
        const char *argument = given->argv[n];
        if (is_output_or_replaced(argument, changed))
            n += !strchr(argument, '='); /* its value goes too */
        else if (!argument_is_option(argument, "sweep"))
            add_for_shell(one, argument);
    }
    APPEND(one->command, "%s", changes);
    for (size_t n = 0; changed & SWEEP_EXPECT_TEXT && n < settings->expect_text_count; n++) {
        APPEND(one->command, " --expect-text");
        add_for_shell(one, settings->expect_texts[n]);
    }
}
