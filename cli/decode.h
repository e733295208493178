/* `segsim decode`. Frames are written as they end, in JSON too, so that memory stays flat. */
#ifndef SEGSIM_CLI_DECODE_H
#define SEGSIM_CLI_DECODE_H

#include "run/settings.h"

/* Returns the exit status. */
int decode_command(const run_settings *settings);

#endif
