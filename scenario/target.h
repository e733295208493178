/* What a run tests: a simulation of each chip, and perhaps firmware and what it has printed. */
#ifndef SEGSIM_SCENARIO_TARGET_H
#define SEGSIM_SCENARIO_TARGET_H

#include "firmware/link/firmware.h"

typedef struct target {
    segsim *sims[MOST_CHIPS]; /* they keep one time */
    int chip_count;
    firmware *firmware; /* or NULL */
    char *serial;       /* the end of the output, as a string; NULL while there is none */
    size_t serial_length;
    size_t serial_matched; /* expectations have used it up to here */
} target;

segsim_ps target_now(const target *on);

/* Lets time pass, with the firmware running. */
bool target_advance(target *on, segsim_ps until_ps, problem *why);

/* Lets the firmware finish its frame; if `last`, also judges whether it is stuck. */
bool target_finish_frame(target *on, bool last, problem *why);

/* Whether the firmware has printed `text` since the last match. */
bool target_match_serial(target *on, const char *text);

/* What it has printed since the last match. */
const char *target_unmatched_serial(const target *on);

void target_clear(target *on);

#endif
