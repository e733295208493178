/* Follows #include lines, to learn the platform and which library sources are likely needed. */
#ifndef SEGSIM_FIRMWARE_PROJECT_INCLUDES_H
#define SEGSIM_FIRMWARE_PROJECT_INCLUDES_H

#include "firmware/project/project.h"

/* Settles `found->likely` and `found->platform`. `ports` is as for project_gather(). */
void includes_follow(project *found, const char *ports);

#endif
