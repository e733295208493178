/* Turns firmware sources into a guest program. */
#ifndef SEGSIM_FIRMWARE_PROJECT_BUILDER_H
#define SEGSIM_FIRMWARE_PROJECT_BUILDER_H

#include <limits.h>

#include "firmware/link/firmware.h"

/*
 * Compiles `options->files`, which are all sources, with debug information, and gives the program's
 * path. `folder` is new and empty, and is removed with the image. The compiler's messages go to
 * standard error, and nothing goes to standard output.
 */
bool builder_compile(const firmware_options *options, const char *folder, char program[PATH_MAX],
                     problem *why);

#endif
