/* Follows #include lines, to learn the platform and which library sources are likely needed. */
#ifndef SEGSIM_FIRMWARE_PROJECT_INCLUDES_H
#define SEGSIM_FIRMWARE_PROJECT_INCLUDES_H

#include "firmware/project/project.h"

/* Settles `found->platform`, and adds to `likely`, `reached` and `not_reached`. */
void includes_follow(project *found);

/*
 * Once the MCU is known: adds each library that has a header which its ports do not, or
 * else a substitute.
 */
void includes_follow_into_libraries(project *found);

#endif
