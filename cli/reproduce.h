/* A sweep's cases as the user would type them. */
#ifndef SEGSIM_CLI_REPRODUCE_H
#define SEGSIM_CLI_REPRODUCE_H

#include "run/sweep.h"

/* A sweep's `describe`. Its context is the command_line that began the sweep. */
void describe_as_command(const void *context, const run_settings *settings, unsigned changed,
                         report_case *one);

#endif
