/* A temporary folder to build firmware in. */
#ifndef SEGSIM_FIRMWARE_LINK_BUILD_FOLDER_H
#define SEGSIM_FIRMWARE_LINK_BUILD_FOLDER_H

#include <limits.h>

#include "support/problem.h"

/*
 * Makes a new folder that does not outlast this process, even if a signal ends it. If that fails,
 * `path` is left empty.
 */
bool segsim_build_folder_make(char path[PATH_MAX], problem *why);

/* With all that is in it. */
void segsim_build_folder_remove(const char *path);

#endif
