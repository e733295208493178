/* Turns firmware sources into a binary, and chooses the engine that it is built for. */
#ifndef SEGSIM_FIRMWARE_PROJECT_BUILDER_H
#define SEGSIM_FIRMWARE_PROJECT_BUILDER_H

#include "firmware/link/image.h"

/*
 * Builds `options->files`, which are all sources, in `image->folder`, which is new and empty. The
 * image is then ready to start, and has the MCU, clock and assumptions that the build rests on.
 */
bool builder_compile(firmware_image *image, const firmware_options *options, problem *why);

#endif
