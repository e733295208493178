/* What a piece of inline assembly does, for any of the MCUs, as far as its text tells. */
#ifndef SEGSIM_FIRMWARE_PROJECT_ASSEMBLY_H
#define SEGSIM_FIRMWARE_PROJECT_ASSEMBLY_H

#include <stdbool.h>

typedef struct assembly_effect {
    int nops;
    int unknown;   /* instructions that are none of those below */
    bool may_loop; /* so that the counts are only the least that it runs */
    bool masks, unmasks, sleeps;
    bool reads_cycles; /* into its first output */
} assembly_effect;

/* `text` is the template, with its escapes undone. */
assembly_effect assembly_read(const char *text);

#endif
