/* Builds a sketch, or a program on avr-libc, with the AVR's own compiler. */
#ifndef SEGSIM_FIRMWARE_PROJECT_AVR_BUILD_H
#define SEGSIM_FIRMWARE_PROJECT_AVR_BUILD_H

#include "firmware/project/build.h"

/* What this computer lacks to build and run the program, as a clause; NULL if nothing. */
const char *avr_build_lacks(const build *work);

bool avr_build(build *work, built *made, problem *why);

#endif
