/* Builds sources on a port, into a program of the host's. */
#ifndef SEGSIM_FIRMWARE_PROJECT_NATIVE_BUILD_H
#define SEGSIM_FIRMWARE_PROJECT_NATIVE_BUILD_H

#include "firmware/project/build.h"

/* `mcu` is as for --mcu, or NULL for the platform's own. */
bool native_build(build *work, const char *mcu, built *made, problem *why);

#endif
