/* The list of engines, and the choice of one for a binary. */
#ifndef SEGSIM_FIRMWARE_LINK_ENGINES_H
#define SEGSIM_FIRMWARE_LINK_ENGINES_H

#include "firmware/link/image.h"

/* Whether any engine runs files of this one's format. */
bool engines_check_format(const char *path, problem *why);

/* Gives the image the engine that runs this binary, and that engine's guest. */
bool engines_choose(firmware_image *image, const char *binary, problem *why);

#endif
