/* Nothing calls an interrupt handler by name, so the link cannot tell that its file is needed. */
#ifndef SEGSIM_FIRMWARE_PROJECT_AVR_HANDLERS_H
#define SEGSIM_FIRMWARE_PROJECT_AVR_HANDLERS_H

#include "firmware/project/project.h"

bool avr_has_handler(const project *sources, const char *path);

/* The sources beside the user's that have one, and may be part of the program. */
words avr_handlers_nearby(const project *sources);

#endif
