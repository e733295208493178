/* `segsim run --watch` */
#ifndef SEGSIM_CLI_WATCH_COMMAND_H
#define SEGSIM_CLI_WATCH_COMMAND_H

#include "options/command_line.h"

/* Calls `run` now, and again whenever an input is saved. It returns only if it cannot go on. */
int watch_command(const command_line *given, int (*run)(const command_line *));

#endif
