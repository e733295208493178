/* Digests that change whenever what a step of a build would make can have changed. */
#ifndef SEGSIM_FIRMWARE_PROJECT_FINGERPRINT_H
#define SEGSIM_FIRMWARE_PROJECT_FINGERPRINT_H

#include <stdint.h>

#include "firmware/project/pool.h"

enum { DIGEST_SIZE = 32, KNOWN_FILE_CHAINS = 256 };

typedef struct digest {
    uint8_t bytes[DIGEST_SIZE];
} digest;

digest digest_of(const void *bytes, size_t size);
const char *digest_in_hex(pool *memory, const digest *value);

/* Remembers what one build has read. Set the first two fields, and leave the rest zero. */
typedef struct fingerprinter {
    pool *memory;
    const char *build_folder; /* which has another name in each run */
    struct known_file *known[KNOWN_FILE_CHAINS];
} fingerprinter;

/* A path in a form that is the same in each run, and back again. */
const char *fingerprint_lasting_path(const fingerprinter *files, const char *path);
const char *fingerprint_present_path(const fingerprinter *files, const char *lasting);

/* Of a command, the tool that it runs, and the variables that tell a compiler where to look. */
digest fingerprint_command(const fingerprinter *files, const char *tool_identity,
                           const words *command);

/*
 * Of a command's digest and the content of the files that it read. It also covers any file that the
 * command would now find in place of one of those, or by way of __has_include.
 */
digest fingerprint_inputs(fingerprinter *files, const digest *of_command, const words *command,
                          const words *inputs);

#endif
