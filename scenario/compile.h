/* Turning a scenario's lines into steps, and refusing any that could not run. */
#ifndef SEGSIM_SCENARIO_COMPILE_H
#define SEGSIM_SCENARIO_COMPILE_H

#include "scenario/scenario.h"

typedef struct scenario_chip {
    const char *name; /* empty if it has none */
    segsim_part part;
    const segsim_board *board;
} scenario_chip;

/* Checks every step against the chips and their boards, so that nothing is refused once it runs. */
bool scenario_compile(scenario *script, const scenario_chip *chips, int chip_count,
                      bool with_firmware, problem *why);

#endif
