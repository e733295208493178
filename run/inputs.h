/* From a run's settings to its chips and its inputs, all read and checked before anything runs. */
#ifndef SEGSIM_RUN_INPUTS_H
#define SEGSIM_RUN_INPUTS_H

#include "run/chips.h"

/* How long firmware runs with no scenario and no --for. */
#define FIRMWARE_DEFAULT_PS SEGSIM_S(2)

/* Such a run waits this long for a first frame, since many sketches begin with a delay. */
#define FIRMWARE_PATIENCE_PS SEGSIM_S(10)

typedef struct run_inputs {
    capture_options capture; /* it has no path if there is no capture */
    const char *scenario_path;
    const char *firmware_files[RUN_MOST_FILES];
    firmware_options firmware; /* it has no files if there is no firmware */
    scenario *script;
    run_chips chips;
    run_progress progress;
} run_inputs;

/* What the settings leave open comes from the scenario, and failing that from the board file. */
bool inputs_read(run_inputs *inputs, const run_settings *settings, problem *why);

/* Says what is taking time, to any user who is waiting. It fails if they have given up. */
bool inputs_tell_progress(const run_inputs *inputs, const char *doing, problem *why);

void inputs_free(run_inputs *inputs);

#endif
