/* What there is to build: from the user's files and folders to lists of sources, and their MCU. */
#ifndef SEGSIM_FIRMWARE_PROJECT_PROJECT_H
#define SEGSIM_FIRMWARE_PROJECT_PROJECT_H

#include "firmware/link/firmware.h"
#include "firmware/project/libraries.h"
#include "firmware/project/settings.h"

/* Every path is absolute. */
typedef struct project {
    pool *memory;
    const char *ports;        /* the folder of every platform's headers */
    const char *build_folder; /* for the files that are made for it */
    project_settings settings;
    const platform *platform;
    bool shows_platform; /* if not, it is plain C or C++, and the platform is the default */
    bool is_bare_avr;    /* it uses avr-libc, and not the Arduino core */
    bool is_platformio;

    words tabs;
    words required; /* must compile, and are linked whole */
    words assembly; /* required too, where the compiler is the MCU's */
    words likely;   /* library sources whose headers are included */
    words spare;    /* the other library sources, for when the link wants more */

    words include_folders;
    size_t own_folder_count; /* the include folders after these are those of libraries */
    words last_folders;      /* searched after the system's headers */
    words roots;             /* may hold Kconfig and sdkconfig files */
    library_list libraries;
    words library_folders; /* of those that the lists above draw on */

    words neighbours;  /* sources beside the user's: likely, or nothing to do with it */
    words reached;     /* every file that may be part of the program */
    words not_reached; /* the names of headers that are included, and are in none of its folders */
} project;

/* The first three fields are set, and the rest is zero. */
bool project_gather(project *found, const firmware_options *options, problem *why);

/* The user's first source: a sketch's main tab, if there is one. */
const char *project_first_source(const project *found);

/* Whether a file is the program's own, and not a library's. */
bool project_owns(const project *found, const char *path);

#endif
