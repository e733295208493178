/* Says in a few lines why a build failed: the tool's first error, and what kind of trouble it is.
 */
#ifndef SEGSIM_FIRMWARE_PROJECT_DIAGNOSIS_H
#define SEGSIM_FIRMWARE_PROJECT_DIAGNOSIS_H

#include "firmware/project/build.h"

/* The header whose absence stopped the compiler that printed this, or NULL. */
const char *diagnosis_missing_header(pool *memory, const char *log);

/* For a link that failed: the source that did not compile and is to blame, or else the link. */
const job *diagnosis_cause_of_link(pool *memory, const job *link, const batch *likely,
                                   const batch *spare);

/*
 * Sets `why` and `made->cause`, and is false. `port` is NULL if the compiler was the MCU's own.
 * `made->mcu` is what it was built for.
 */
bool diagnosis_fail(build *work, const job *failed, const platform *port, built *made,
                    problem *why);

#endif
