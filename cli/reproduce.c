#include "cli/reproduce.h"

#include <inttypes.h>

#include "options/command_text.h"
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

enum { REPLACED_COUNT = sizeof replaced / sizeof *replaced };

static void write_kept_arguments(report_case *one, const command_line *given, unsigned changed)
{
    enum { ALWAYS = 4 };
    const char *left_out[ALWAYS + REPLACED_COUNT + 1] = {"sweep", "json", "junit", "vcd"};
    for (int n = 0, count = ALWAYS; n < REPLACED_COUNT; n++)
        if (changed & replaced[n].setting)
            left_out[count++] = replaced[n].option;
    append_arguments(one->command, sizeof one->command, given, left_out, NULL);
}

void describe_as_command(const void *context, const run_settings *settings, unsigned changed,
                         report_case *one)
{
    const command_line *given = context;
    char changes[sizeof one->name] = "";
    write_changes(changes, sizeof changes, &given->settings, settings, changed);
    APPEND(one->name, "%s", changed ? changes + 1 : "as given");

    APPEND(one->command, "segsim %s", given->argv[0]);
    write_kept_arguments(one, given, changed);
    APPEND(one->command, "%s", changes);
    for (size_t n = 0; changed & SWEEP_EXPECT_TEXT && n < settings->expect_text_count; n++) {
        APPEND(one->command, " --expect-text");
        append_shell_word(one->command, sizeof one->command, settings->expect_texts[n]);
    }
}
