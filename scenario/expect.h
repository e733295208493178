/* Judging a scenario's expectations. */
#ifndef SEGSIM_SCENARIO_EXPECT_H
#define SEGSIM_SCENARIO_EXPECT_H

#include "scenario/blink.h"
#include "scenario/step.h"
#include "scenario/target.h"

/* What an expectation can look at. */
typedef struct evidence {
    target *on;
    segsim *sim;         /* of the step's chip, if it has one */
    const uint8_t *read; /* by the latest frame */
    const blink *light;  /* of the step's LED */
} evidence;

/* Whether an LED is lit; for grid 0, whether any on the board is. */
bool light_is_on(segsim *sim, segsim_led led);

/* Returns whether the step's expectation holds. If not, fills in what was wanted and seen. */
bool expectation_holds(const step *expecting, const evidence *facts, expectation *outcome);

#endif
