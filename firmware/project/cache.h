/*
 * What earlier builds made, in the user's cache folder. Nothing here can fail a build: a cache that
 * is missing, full, damaged or read-only just has nothing to give.
 */
#ifndef SEGSIM_FIRMWARE_PROJECT_CACHE_H
#define SEGSIM_FIRMWARE_PROJECT_CACHE_H

#include <time.h>

#include "firmware/project/fingerprint.h"

typedef struct cache {
    fingerprinter files;
    const char *folder; /* NULL if there is none */
    uint64_t most_bytes;
    struct timespec opened;
    bool has_grown;
} cache;

/* A run of a tool, which makes one file. */
typedef struct cache_step {
    const char *tool_identity;
    const words *command;
    const char *output;
} cache_step;

void cache_open(cache *store, pool *memory, const char *build_folder);

/* Writes the step's output, if it was once made from just what it would read now. */
bool cache_fetch(cache *store, const cache_step *step);

/* Keeps the output of a step that has read these files. */
void cache_keep(cache *store, const cache_step *step, const words *inputs);

/* Brings it within its size, by dropping what has gone unused for longest. */
void cache_close(cache *store);

#endif
