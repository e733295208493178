/* From the files that the user gave to firmware that is ready to start. */
#ifndef SEGSIM_FIRMWARE_PROJECT_PREPARE_H
#define SEGSIM_FIRMWARE_PROJECT_PREPARE_H

#include "firmware/link/firmware.h"

/* Whether this file is firmware, and not a scenario or a capture. */
bool segsim_firmware_recognises(const char *path);

/* Compiles sources, or checks a binary. A compiler's first error is part of the problem. */
firmware_image *segsim_firmware_prepare(const firmware_options *options, problem *why);

#endif
