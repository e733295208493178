/* A PlatformIO project: one environment's MCU, flags, sources and libraries. */
#ifndef SEGSIM_FIRMWARE_PROJECT_PLATFORMIO_H
#define SEGSIM_FIRMWARE_PROJECT_PLATFORMIO_H

#include "firmware/project/project.h"

bool platformio_is_its_file(const char *path);

/* Takes its settings, and requires each source that PlatformIO would compile. */
bool platformio_add_project(project *found, const char *ini_path, const firmware_options *options,
                            problem *why);

/* If this source is one of a project's, takes its settings, and offers its other sources. */
bool platformio_read_for(project *found, const char *source, const firmware_options *options,
                         problem *why);

#endif
