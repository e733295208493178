/* What all the parts of the compiler share: its state, and taking bytes from a line. */
#ifndef SEGSIM_SCENARIO_COMPILER_H
#define SEGSIM_SCENARIO_COMPILER_H

#include "scenario/step.h"
#include "scenario/words.h"

/* What compiling a step needs to know. */
typedef struct compiler {
    words line;
    segsim_part chip;
    const segsim_board *board;
    bool with_firmware;
    problem *why;
} compiler;

/* Takes bytes up to the end of the line or the word `stop`, after `*count` earlier ones. */
bool compile_bytes(compiler *source, step *made, const char *stop, int *count);

#endif
