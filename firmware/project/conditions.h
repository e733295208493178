/* Which parts of a source its #if lines leave in, as far as can be told without its compiler. */
#ifndef SEGSIM_FIRMWARE_PROJECT_CONDITIONS_H
#define SEGSIM_FIRMWARE_PROJECT_CONDITIONS_H

#include "firmware/project/source.h"

/* The two in the middle rest on a macro that we have not seen, and take to be undefined. */
typedef enum presence { COMPILED_OUT, LIKELY_OUT, LIKELY_IN, COMPILED_IN } presence;

/*
 * Gives the presence of each of the file's tokens. `macros` are as for -D. Those in the headers
 * beside the file count too.
 */
const presence *conditions_judge(pool *memory, const source *file, const words *macros);

/* The presence of the likeliest body of a function of this name. */
presence conditions_judge_function(pool *memory, const source *file, const words *macros,
                                   const char *function);

#endif
