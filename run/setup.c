#include "run/setup.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "run/board_file.h"
#include "run/outputs.h"

static bool has_ending(const char *path, const char *ending)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, ending) == 0;
}

static bool take_once(const char **slot, const char *path, const char *kind, problem *why)
{
    if (*slot)
        return fail(why, "only one %s can be given, not both %s and %s", kind, *slot, path);
    *slot = path;
    return true;
}

static bool sort_file(setup *made, command which, const char *path, problem *why)
{
    bool is_stdin = strcmp(path, "-") == 0;
    if (!is_stdin && access(path, R_OK) != 0)
        return fail_at(why, path, 0, "%s", strerror(errno));

    if (which & (COMMAND_CHECK | COMMAND_DECODE)) {
        if (has_ending(path, ".scn") || has_ending(path, ".ino"))
            return fail_at(why, path, 0, "this is not a capture; `segsim run` takes it");
        return take_once(&made->capture.path, path, "capture", why);
    }
    if (has_ending(path, ".scn") || (is_stdin && which == COMMAND_RUN))
        return take_once(&made->scenario_path, path, "scenario", why);
    if (!is_stdin && firmware_recognises(path)) {
        made->firmware_files[made->firmware.file_count++] = path;
        return true;
    }
    if (which == COMMAND_RUN)
        return fail_at(
            why, path, 0,
            "this is neither a scenario (.scn) nor firmware (.ino, .c, .cpp, .elf, .hex); "
            "for a capture, use `segsim check`");
    return take_once(&made->capture.path, path, "capture", why);
}

static bool sort_files(setup *made, const options *given, problem *why)
{
    for (size_t n = 0; n < given->file_count; n++)
        if (!sort_file(made, given->command, given->files[n], why))
            return false;

    bool has_firmware = made->firmware.file_count;
    if (made->capture.path && (has_firmware || made->scenario_path))
        return fail_at(why, made->capture.path, 0,
                       "a capture cannot be combined with a scenario or firmware");
    if (given->sweep && made->scenario_path && strcmp(made->scenario_path, "-") == 0)
        return fail(why, "--sweep reads the scenario many times, so it cannot be standard input");
    if (given->capture_option && !made->capture.path)
        return fail(why, "--%s is for a capture, and there is none", given->capture_option);
    if (given->firmware_option && !has_firmware)
        return fail(why, "--%s is for firmware, and there is none", given->firmware_option);
    return true;
}

static void take_unless_given(double *setting, double value)
{
    *setting = *setting != 0 ? *setting : value;
}

static bool load_scenario(setup *made, problem *why)
{
    text_file *file = text_open(made->scenario_path, why);
    if (!file)
        return false;
    made->script = scenario_load(file, made->scenario_path, why);
    text_close(file);
    if (!made->script)
        return false;

    const scenario_settings *settings = scenario_settings_of(made->script);
    segsim_config *config = &made->config;
    if (config->chip && settings->chip && config->chip != settings->chip)
        return fail_at(why, made->scenario_path, settings->chip_line,
                       "the scenario is for %s, but --chip says %s",
                       segsim_info(settings->chip)->label, segsim_info(config->chip)->label);
    config->chip = config->chip ? config->chip : settings->chip;
    take_unless_given(&config->vdd_volts, settings->vdd_volts);
    take_unless_given(&config->pullup_ohms, settings->pullup_ohms);
    take_unless_given(&config->capacitance_pf, settings->capacitance_pf);
    return true;
}

static bool is_builtin(const char *name)
{
    for (int n = 0; segsim_board_name(n); n++)
        if (strcasecmp(name, segsim_board_name(n)) == 0)
            return true;
    return false;
}

static bool load_board_file(setup *made, const options *given, const char *path, problem *why)
{
    if (access(path, F_OK) != 0) {
        problem_set(why, path, 0, "there is no such board file; the built-in boards are");
        for (int n = 0; segsim_board_name(n); n++)
            problem_set(why, NULL, 0, "%s %s", why->text, segsim_board_name(n));
        return false;
    }
    text_file *file = check_not_output(given, path, why) ? text_open(path, why) : NULL;
    if (!file)
        return false;
    bool read = board_file_read(file, path, &made->config, &made->board, why);
    text_close(file);
    return read;
}

static bool load_board(setup *made, const options *given, problem *why)
{
    const char *named = made->script ? scenario_settings_of(made->script)->board : NULL;
    const char *name = given->board ? given->board : named ? named : "default";

    made->config.board = &made->board;
    if (is_builtin(name)) {
        segsim_board_builtin(&made->board, made->config.chip, name);
        return true;
    }

    /* A scenario names its board from its own folder. */
    char path[PATH_MAX];
    bool relative = !given->board && made->scenario_path && *name != '/';
    const char *slash = relative ? strrchr(made->scenario_path, '/') : NULL;
    snprintf(path, sizeof path, "%.*s%s", slash ? (int)(slash + 1 - made->scenario_path) : 0,
             slash ? made->scenario_path : "", name);
    return load_board_file(made, given, path, why);
}

static bool check_chip(const setup *made, problem *why)
{
    const segsim_part_info *info = segsim_info(made->config.chip);
    if (!info)
        return fail(
            why, "which chip? Give --chip with et6202, etk6207, et6218r, et1651 or et6226%s",
            made->script ? ", or begin the scenario with a line such as `chip et6202`" : "");
    for (segsim_reading reading = 0; reading < SEGSIM_READING_COUNT; reading++)
        if (made->config.readings >> reading & 1 &&
            !segsim_reading_applies(reading, made->config.chip))
            return fail(why, "--reading %s does not apply to %s", segsim_reading_name(reading),
                        info->label);
    return true;
}

bool setup_read(setup *made, const options *given, problem *why)
{
    *made =
        (setup){.capture = given->capture, .firmware = given->firmware, .config = given->config};
    made->firmware.files = made->firmware_files;
    made->firmware.libraries = given->libraries;
    made->firmware.defines = given->defines;

    if (!sort_files(made, given, why) || (made->scenario_path && !load_scenario(made, why)) ||
        !load_board(made, given, why) || !check_chip(made, why))
        return false;
    /* One --pins can then serve a CI job that tries chips of both kinds. */
    if (segsim_info(made->config.chip)->bus_pins <= SEGSIM_STB)
        made->firmware.pins[SEGSIM_STB] = made->capture.channels[SEGSIM_STB] = NULL;
    made->capture.chip = made->config.chip;
    made->config.unknown_history = made->capture.path && !given->from_power_on;
    if (!made->script)
        return true;
    if (!scenario_compile(made->script, made->config.chip, &made->board, made->firmware.file_count,
                          why))
        return false;
    /* A scenario that sets out to break a rule may well send nothing else. */
    uint64_t expected = scenario_expected_rules(made->script);
    made->config.allowed |= expected;
    made->config.waived = expected ? ~expected & UINT64_C(1) << SEGSIM_NOTHING_UNDERSTOOD : 0;
    return true;
}

void setup_free(setup *made)
{
    scenario_free(made->script);
}
