#include "run/inputs.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "firmware/project/prepare.h"
#include "run/board_file.h"
#include "scenario/compile.h"
#include "support/append.h"
#include "support/names.h"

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

/* A capture may have a file for each channel. */
static bool take_capture(capture_options *reading, const char *path, problem *why)
{
    const char **slot = &reading->path;
    for (int n = 0; *slot && n < CAPTURE_FILES_MAX - 1; n++)
        slot = &reading->more_paths[n];
    if (*slot)
        return fail(why, "only one capture can be given, in at most %d files", CAPTURE_FILES_MAX);
    *slot = path;
    return true;
}

static bool sort_file(run_inputs *inputs, accepted_inputs accepted, const char *path, problem *why)
{
    bool is_stdin = strcmp(path, "-") == 0;
    if (!is_stdin && access(path, R_OK) != 0)
        return fail_at(why, path, 0, "%s", strerror(errno));

    if (accepted == ACCEPT_CAPTURE) {
        if (has_ending(path, ".scn") || has_ending(path, ".ino"))
            return fail_at(why, path, 0, "this is not a capture; `segsim run` takes it");
        return take_capture(&inputs->capture, path, why);
    }
    if (has_ending(path, ".scn") || (is_stdin && accepted == ACCEPT_SCENARIO_OR_FIRMWARE))
        return take_once(&inputs->scenario_path, path, "scenario", why);
    if (!is_stdin && segsim_firmware_recognises(path)) {
        inputs->firmware_files[inputs->firmware.file_count++] = path;
        return true;
    }
    if (accepted == ACCEPT_SCENARIO_OR_FIRMWARE)
        return fail_at(
            why, path, 0,
            "this is neither a scenario (.scn) nor firmware (.ino, .c, .cpp, .elf, .hex); "
            "for a capture, use `segsim check`");
    return take_capture(&inputs->capture, path, why);
}

static bool sort_files(run_inputs *inputs, const run_settings *settings, problem *why)
{
    for (size_t n = 0; n < settings->file_count; n++)
        if (!sort_file(inputs, settings->accepted, settings->files[n], why))
            return false;

    bool has_firmware = inputs->firmware.file_count;
    if (inputs->capture.path && (has_firmware || inputs->scenario_path))
        return fail_at(why, inputs->capture.path, 0,
                       "a capture cannot be combined with a scenario or firmware");
    if (settings->will_sweep && inputs->scenario_path && strcmp(inputs->scenario_path, "-") == 0)
        return fail(why, "--sweep reads the scenario many times, so it cannot be standard input");
    if (settings->needs_capture && !inputs->capture.path)
        return fail(why, "--%s is for a capture, and there is none", settings->needs_capture);
    if (settings->needs_firmware && !has_firmware)
        return fail(why, "--%s is for firmware, and there is none", settings->needs_firmware);
    return true;
}

static void take_unless_given(double *setting, double value)
{
    *setting = *setting != 0 ? *setting : value;
}

static bool load_scenario(run_inputs *inputs, problem *why)
{
    text_file *file = text_open(inputs->scenario_path, why);
    if (!file)
        return false;
    inputs->script = scenario_load(file, inputs->scenario_path, why);
    text_close(file);
    if (!inputs->script)
        return false;

    const scenario_settings *asked = scenario_settings_of(inputs->script);
    segsim_config *config = &inputs->config;
    if (config->chip && asked->chip && config->chip != asked->chip)
        return fail_at(why, inputs->scenario_path, asked->chip_line,
                       "the scenario is for %s, but --chip says %s",
                       segsim_info(asked->chip)->label, segsim_info(config->chip)->label);
    config->chip = config->chip ? config->chip : asked->chip;
    if (!inputs->second_source)
        inputs->second_source = asked->second_source;
    take_unless_given(&config->vdd_volts, asked->vdd_volts);
    take_unless_given(&config->pullup_ohms, asked->pullup_ohms);
    take_unless_given(&config->capacitance_pf, asked->capacitance_pf);
    return true;
}

static bool is_builtin(const char *name)
{
    for (int n = 0; segsim_board_name(n); n++)
        if (strcasecmp(name, segsim_board_name(n)) == 0)
            return true;
    return false;
}

static bool load_board_file(run_inputs *inputs, const run_settings *settings, const char *path,
                            problem *why)
{
    if (access(path, F_OK) != 0) {
        segsim_problem_set(why, path, 0, "there is no such board file; the built-in boards are");
        for (int n = 0; segsim_board_name(n); n++)
            APPEND(why->text, " %s", segsim_board_name(n));
        return false;
    }
    text_file *file = check_not_output(&settings->outputs, path, why) ? text_open(path, why) : NULL;
    if (!file)
        return false;
    bool read = board_file_read(file, path, &inputs->config, &inputs->board, why);
    text_close(file);
    return read;
}

static bool load_board(run_inputs *inputs, const run_settings *settings, problem *why)
{
    const char *named = inputs->script ? scenario_settings_of(inputs->script)->board : NULL;
    const char *name = settings->board ? settings->board : named ? named : "default";

    inputs->config.board = &inputs->board;
    if (is_builtin(name))
        return !inputs->config.chip ||
               segsim_make_builtin_board(&inputs->board, inputs->config.chip, name, why);

    /* A scenario names its board from its own folder. */
    char path[PATH_MAX];
    bool relative = !settings->board && inputs->scenario_path && *name != '/';
    const char *slash = relative ? strrchr(inputs->scenario_path, '/') : NULL;
    snprintf(path, sizeof path, "%.*s%s", slash ? (int)(slash + 1 - inputs->scenario_path) : 0,
             slash ? inputs->scenario_path : "", name);
    return load_board_file(inputs, settings, path, why);
}

static bool ask_for_chip(const run_inputs *inputs, problem *why)
{
    segsim_problem_set(why, NULL, 0, "which chip? Give --chip with ");
    append_choices(why->text, sizeof why->text, segsim_chip_name_at);
    if (inputs->script)
        APPEND(why->text, ", or begin the scenario with a line such as `chip %s`",
               segsim_chip_name_at(0));
    return false;
}

static bool check_chip(const run_inputs *inputs, problem *why)
{
    const segsim_part_info *info = segsim_info(inputs->config.chip);
    if (!info)
        return ask_for_chip(inputs, why);
    for (segsim_reading reading = 0; reading < SEGSIM_READING_COUNT; reading++)
        if (inputs->config.readings >> reading & 1 &&
            !segsim_reading_applies(reading, inputs->config.chip))
            return fail(why, "--reading %s does not apply to %s", segsim_reading_name(reading),
                        info->label);
    return true;
}

bool inputs_read(run_inputs *inputs, const run_settings *settings, problem *why)
{
    *inputs = (run_inputs){
        .capture = settings->capture, .firmware = settings->firmware, .config = settings->config};
    inputs->second_source = settings->second_source;
    inputs->firmware.files = inputs->firmware_files;
    if (!settings->has_boot_time)
        inputs->firmware.boot_ps = -1;

    if (!sort_files(inputs, settings, why) ||
        (inputs->scenario_path && !load_scenario(inputs, why)) ||
        !load_board(inputs, settings, why) || !check_chip(inputs, why))
        return false;
    if (!inputs->board.ready_made && inputs->board.segment_ma == 0)
        inputs->board.segment_ma = settings->bare_segment_ma;
    /* One --pins can then serve a CI job that tries chips of both kinds. */
    if (segsim_info(inputs->config.chip)->bus_pins <= SEGSIM_STB)
        inputs->capture.channels[SEGSIM_STB] = NULL;
    inputs->capture.chip = inputs->config.chip;
    inputs->capture.vdd_volts = inputs->config.vdd_volts;
    inputs->capture.readings = inputs->config.readings;
    inputs->config.unknown_history = inputs->capture.path && !settings->from_power_on;
    inputs->firmware.run_ps = settings->for_ps;
    if (!settings->for_ps && !inputs->script && !settings->open_ended)
        inputs->firmware.run_ps = FIRMWARE_DEFAULT_PS;
    if (!inputs->script)
        return true;
    if (!scenario_compile(inputs->script, inputs->config.chip, &inputs->board,
                          inputs->firmware.file_count, why))
        return false;
    if (scenario_length_ps(inputs->script) > inputs->firmware.run_ps)
        inputs->firmware.run_ps = scenario_length_ps(inputs->script);
    /* A scenario that sets out to break a rule may well send nothing else. */
    uint64_t expected = scenario_expected_rules(inputs->script);
    inputs->config.allowed |= expected;
    inputs->config.waived = expected ? ~expected & UINT64_C(1) << SEGSIM_NOTHING_UNDERSTOOD : 0;
    return true;
}

void inputs_free(run_inputs *inputs)
{
    scenario_free(inputs->script);
}
