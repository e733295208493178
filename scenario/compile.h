/* Turning a scenario's lines into steps, and refusing any that could not run. */
#ifndef SEGSIM_SCENARIO_COMPILE_H
#define SEGSIM_SCENARIO_COMPILE_H

#include "scenario/scenario.h"

/* Checks every step against the chip and the board, so that nothing is refused once it runs. */
bool scenario_compile(scenario *script, segsim_part chip, const segsim_board *board,
                      bool with_firmware, problem *why);

#endif
