/* The sdkconfig.h that ESP-IDF's build would make. */
#ifndef SEGSIM_FIRMWARE_PROJECT_KCONFIG_H
#define SEGSIM_FIRMWARE_PROJECT_KCONFIG_H

#include "firmware/project/pool.h"
#include "support/problem.h"

/*
 * Writes a header from the sdkconfig and Kconfig files in these folders. An option that is defined
 * already keeps its value; then comes sdkconfig, then sdkconfig.defaults, then Kconfig's default.
 * `sdkconfig` is the path of one that comes before those in the folders, or NULL.
 */
bool kconfig_write(pool *memory, const words *folders, const char *sdkconfig, const char *output,
                   problem *why);

#endif
