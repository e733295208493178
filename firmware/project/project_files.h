/* What the files of an IDE or a build system say of the MCU: .ioc, sdkconfig, Makefile and others.
 */
#ifndef SEGSIM_FIRMWARE_PROJECT_PROJECT_FILES_H
#define SEGSIM_FIRMWARE_PROJECT_PROJECT_FILES_H

#include "firmware/project/project.h"

/* Reads those around the first source, once the platform is known, into `found->settings`. */
bool project_files_read(project *found, problem *why);

#endif
