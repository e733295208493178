/* Arduino's files of name=value lines: platform.txt, boards.txt and library.properties. */
#ifndef SEGSIM_FIRMWARE_PROJECT_PROPERTIES_H
#define SEGSIM_FIRMWARE_PROJECT_PROPERTIES_H

#include "firmware/project/pool.h"

typedef struct properties {
    pool *memory;
    words names, values;
} properties;

/* A file that cannot be read has none. */
properties properties_read(pool *memory, const char *path);

void properties_set(properties *all, const char *name, const char *value);

/* Sets each of `more` whose name begins with `prefix`, under the rest of its name. */
void properties_adopt(properties *all, const properties *more, const char *prefix);

/* The value that was set last, or NULL. */
const char *properties_get(const properties *all, const char *name);

/* The text with each {name} replaced by its value, which is empty if it is not set. */
const char *properties_expand(const properties *all, const char *text);

#endif
