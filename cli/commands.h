/* The commands that have a file of their own. A command returns the exit status. */
#ifndef SEGSIM_CLI_COMMANDS_H
#define SEGSIM_CLI_COMMANDS_H

#include "run/report.h"

int decode_command(const options *given);

/* `name` is NULL to list them all. */
int chips_command(const char *name);
int rules_command(const char *name);

/* Runs the test again under other conditions, and adds the outcomes to the first run's report. */
void sweep(report *first, const options *given);

#endif
