/* What there is to build: from the user's files and folders to lists of sources, and a platform. */
#ifndef SEGSIM_FIRMWARE_PROJECT_PROJECT_H
#define SEGSIM_FIRMWARE_PROJECT_PROJECT_H

#include "firmware/link/firmware.h"
#include "firmware/project/platforms.h"
#include "firmware/project/pool.h"

/* Every path is absolute. */
typedef struct project {
    pool *memory;
    const platform *platform;
    words tabs;
    words required; /* must compile, and are linked whole */
    words likely;   /* library sources whose headers are included */
    words spare;    /* the other library sources, for when the link wants more */
    words include_folders;
    words last_folders; /* searched after the system's headers */
    words roots;        /* may hold Kconfig and sdkconfig files */

    words neighbours; /* sources beside the user's: likely, or nothing to do with it */
    words reached;    /* every file that may be part of the program */
} project;

/* `found->memory` is set, and the rest zero. `ports` is the folder of every platform's headers. */
bool project_gather(project *found, const firmware_options *options, const char *ports,
                    problem *why);

#endif
