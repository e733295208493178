/* What a scenario plays on: a board, and perhaps firmware and what it has printed. */
#ifndef SEGSIM_SCENARIO_STAGE_H
#define SEGSIM_SCENARIO_STAGE_H

#include "firmware/link/firmware.h"

typedef struct stage {
    segsim *sim;
    firmware *firmware; /* or NULL */
    char *serial;       /* the end of the output, as a string; NULL while there is none */
    size_t serial_length;
    size_t serial_matched; /* expectations have used it up to here */
} stage;

/* Lets time pass, with the firmware running. */
bool stage_advance(stage *on, segsim_ps until_ps, problem *why);

/* Lets the firmware finish its frame; if `last`, also judges whether it is stuck. */
bool stage_pause(stage *on, bool last, problem *why);

/* Whether the firmware has printed `text` since the last match. */
bool stage_match_serial(stage *on, const char *text);

/* What it has printed since the last match. */
const char *stage_unmatched_serial(const stage *on);

void stage_clear(stage *on);

#endif
