/*
 * Turns the inline assembly in a preprocessed file into calls to segsim_assembly.h, so that code
 * for any MCU builds for the host, and gives waits, printf formats and the cycle counter's
 * addresses the meaning that they have on an MCU. Every line keeps its number.
 */
#ifndef SEGSIM_FIRMWARE_PROJECT_TRANSLATION_H
#define SEGSIM_FIRMWARE_PROJECT_TRANSLATION_H

#include <stdio.h>

#include "firmware/project/source.h"

typedef struct translation {
    pool *memory;
    const source *file;
    bool is_cxx;
    bool unrolls;     /* the vendor's build unrolls a short loop whose count it knows */
    bool keeps_waits; /* the host's compiler would drop a loop that hangs in the vendor's build */
    struct token_edit *edits;
} translation;

/* The caller sets all but `edits`. Returns whether it changes anything; system headers it leaves.
 */
bool translation_plan(translation *work);

void translation_write(const translation *work, FILE *output);

#endif
