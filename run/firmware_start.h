/* Starting a run's firmware: finding its pins by trial runs, and putting the board around it. */
#ifndef SEGSIM_RUN_FIRMWARE_START_H
#define SEGSIM_RUN_FIRMWARE_START_H

#include "run/inputs.h"
#include "scenario/target.h"

/* The wiring that the inputs give, and the rest as it is found by playing them until `end_ps`. */
bool firmware_find_wiring(firmware_wiring *wiring, const run_inputs *inputs,
                          const firmware_image *image, segsim_ps end_ps, problem *why);

/* Starts the target's firmware, with the levels, the date and the typed text of the board file. */
bool firmware_start(target *on, const run_inputs *inputs, const firmware_image *image,
                    const firmware_wiring *wiring, problem *why);

#endif
