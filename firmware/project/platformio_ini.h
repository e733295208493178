/* The options in a platformio.ini, with `extends`, `extra_configs` and ${...} worked out. */
#ifndef SEGSIM_FIRMWARE_PROJECT_PLATFORMIO_INI_H
#define SEGSIM_FIRMWARE_PROJECT_PLATFORMIO_INI_H

#include "firmware/project/settings.h"

typedef struct ini_option {
    const char *section, *name;
    words lines;
    origin where;
} ini_option;

typedef struct platformio_ini {
    pool *memory;
    const char *path, *folder;
    words sections;
    ini_option *options;
    size_t option_count;
    const char *environment; /* the name that ${PIOENV} stands for */

    /* A value that could not be worked out is empty, and this keeps the first reason. */
    bool is_broken;
    problem why;
    size_t spent; /* on ${...} */
} platformio_ini;

bool platformio_ini_read(platformio_ini *ini, pool *memory, const char *path, problem *why);

/* With its lines apart by '\n'. It is empty if it is not set. */
const char *platformio_ini_text(platformio_ini *ini, const char *section, const char *name);

/* A value that has an item on each line, or a comma after each. */
words platformio_ini_list(platformio_ini *ini, const char *section, const char *name);

origin platformio_ini_origin(const platformio_ini *ini, const char *section, const char *name);

#endif
