/* Finds the program in a folder, such as a repository as it was cloned. */
#ifndef SEGSIM_FIRMWARE_PROJECT_PROGRAMS_H
#define SEGSIM_FIRMWARE_PROJECT_PROGRAMS_H

#include "firmware/project/project.h"

/* Whether a source has a main(), an app_main() or a setup() that is not compiled out. */
bool programs_starts_one(const project *found, const char *path);

/*
 * The source that starts the program in `given`, or its platformio.ini. If there is none, or there
 * are several, it returns NULL.
 */
const char *programs_choose(project *found, const char *given, problem *why);

#endif
