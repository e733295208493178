/* What the user has done to a run by hand, as the steps of a scenario. */
#ifndef SEGSIM_GUI_JOURNAL_H
#define SEGSIM_GUI_JOURNAL_H

#include "run/session.h"

enum { JOURNAL_STEP_SIZE = 512 };

/* For "%s%s": a chip's name and a space, where it has one. */
#define NAME_OF(chip) (chip)->name, *(chip)->name ? " " : ""

typedef struct journal_step {
    segsim_ps time_ps;
    char text[JOURNAL_STEP_SIZE];
} journal_step;

/* All zero is an empty journal. */
typedef struct journal {
    journal_step *steps;
    size_t count, room;
} journal;

void journal_add(journal *done, const session *run, const char *format, ...) PRINTF_LIKE(3, 4);

/* `verb` is "press" or "release", and `keys` are SEGSIM_KEY bits. */
void journal_add_keys(journal *done, const session *run, int chip, const char *verb, uint64_t keys);

/* The line is followed by a line feed. */
void journal_add_typed(journal *done, const session *run, const char *line);

/* What --expect-text has just judged, at the end of the inputs. */
void journal_add_final_texts(journal *done, const session *run);

/* Expects all that the chip's LEDs show now. */
void journal_add_display(journal *done, session *run, int chip);

void journal_clear(journal *done);

#endif
