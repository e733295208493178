/* What all the parts of the compiler share: its state, and taking things from a line. */
#ifndef SEGSIM_SCENARIO_COMPILER_H
#define SEGSIM_SCENARIO_COMPILER_H

#include "scenario/compile.h"
#include "scenario/step.h"
#include "scenario/words.h"

/* What compiling a step needs to know. */
typedef struct compiler {
    words line;
    const scenario_chip *chips;
    int chip_count;
    segsim_part chip; /* of the step, once that is known */
    const segsim_board *board;
    bool with_firmware;
    problem *why;
} compiler;

/* Takes a chip's name, if that is next and more follows. Otherwise the step is for every chip. */
void compile_chip_name(compiler *source, step *made);

/* Refuses a step that could be for any of several chips. */
bool compile_need_chip(compiler *source, step *made);

/* Gives the step a copy of the text. */
bool compile_keep_text(compiler *source, step *made, const char *text);

/* Takes bytes up to the end of the line or the word `stop`, after `*count` earlier ones. */
bool compile_bytes(compiler *source, step *made, const char *stop, int *count);

#endif
