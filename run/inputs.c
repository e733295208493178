#include "run/inputs.h"

#include <errno.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "firmware/project/prepare.h"
#include "scenario/compile.h"
#include "support/times.h"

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
            "this is neither a scenario (.scn) nor firmware (.ino, .c, .cpp, .elf, .hex, .bin); "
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

static bool load_scenario(run_inputs *inputs, problem *why)
{
    text_file *file = text_open(inputs->scenario_path, why);
    if (!file)
        return false;
    inputs->script = scenario_load(file, inputs->scenario_path, why);
    text_close(file);
    return inputs->script;
}

static bool compile_scenario(run_inputs *inputs, problem *why)
{
    run_chips *chips = &inputs->chips;
    scenario_chip known[MOST_CHIPS];
    for (int n = 0; n < chips->count; n++) {
        const run_chip *chip = &chips->items[n];
        known[n] = (scenario_chip){chip->name, chip->config.chip, &chip->board};
    }
    if (!scenario_compile(inputs->script, known, chips->count, inputs->firmware.file_count, why))
        return false;

    for (int n = 0; n < chips->count; n++) {
        /* A scenario that sets out to break a rule may well send nothing else. */
        uint64_t expected = scenario_expected_rules(inputs->script, n);
        segsim_config *config = &chips->items[n].config;
        config->allowed |= expected;
        config->waived = expected ? ~expected & UINT64_C(1) << SEGSIM_NOTHING_UNDERSTOOD : 0;
    }
    return true;
}

/* 0 if that is not known. */
static segsim_ps planned_length_ps(const run_inputs *inputs, const run_settings *settings)
{
    segsim_ps script_ps = inputs->script ? scenario_length_ps(inputs->script) : 0;
    if (!inputs->script && !settings->for_ps && !settings->open_ended)
        return FIRMWARE_DEFAULT_PS;
    return later(script_ps, settings->for_ps);
}

bool inputs_read(run_inputs *inputs, const run_settings *settings, problem *why)
{
    *inputs = (run_inputs){.capture = settings->capture,
                           .firmware = settings->firmware,
                           .progress = settings->progress};
    inputs->firmware.files = inputs->firmware_files;
    if (!settings->has_boot_time)
        inputs->firmware.boot_ps = -1;

    if (!sort_files(inputs, settings, why) ||
        (inputs->scenario_path && !load_scenario(inputs, why)) ||
        !chips_gather(&inputs->chips, settings, inputs->script, inputs->firmware.file_count, why) ||
        (inputs->script && !compile_scenario(inputs, why)))
        return false;
    for (int n = 0; n < inputs->chips.count; n++)
        inputs->chips.items[n].config.unknown_history =
            inputs->capture.path && !settings->from_power_on;
    inputs->firmware.run_ps = planned_length_ps(inputs, settings);
    return true;
}

bool inputs_tell_progress(const run_inputs *inputs, const char *doing, problem *why)
{
    const run_progress *progress = &inputs->progress;
    return !progress->tell || progress->tell(progress->context, doing) ||
           fail(why, "stopped before the run had begun");
}

void inputs_free(run_inputs *inputs)
{
    chips_free(&inputs->chips);
    scenario_free(inputs->script);
}
