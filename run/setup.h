/* From the command line to a board and its inputs, all read and checked before anything runs. */
#ifndef SEGSIM_RUN_SETUP_H
#define SEGSIM_RUN_SETUP_H

#include "cli/options.h"
#include "scenario/scenario.h"

typedef struct setup {
    capture_options capture; /* it has no path if there is no capture */
    const char *scenario_path;
    const char *firmware_files[OPTIONS_MOST];
    firmware_options firmware; /* it has no files if there is no firmware */
    scenario *script;
    segsim_config config;
    segsim_board board;
} setup;

/* Settings come from the command line first, then the scenario, then the board file. */
bool setup_read(setup *made, const options *given, problem *why);

void setup_free(setup *made);

#endif
