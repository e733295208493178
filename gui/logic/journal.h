/* What the user has done to a run by hand, as the steps of a scenario. */
#ifndef SEGSIM_GUI_JOURNAL_H
#define SEGSIM_GUI_JOURNAL_H

#include <limits.h>

#include "run/session.h"

typedef struct journal_step {
    segsim_ps time_ps;
    char text[320];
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

/*
 * Writes a scenario that does all that again, and then expects what the displays now show. It goes
 * in a new file, whose name is put in `path`. `arguments` are those of `segsim gui`, or NULL.
 */
bool journal_save(const journal *done, session *run, char *const *arguments, char path[PATH_MAX],
                  problem *why);

void journal_clear(journal *done);

#endif
