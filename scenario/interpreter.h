/* Runs a compiled scenario. It can stop at any instant, even inside a frame, and go on later. */
#ifndef SEGSIM_SCENARIO_INTERPRETER_H
#define SEGSIM_SCENARIO_INTERPRETER_H

#include "scenario/scenario.h"
#include "scenario/target.h"

typedef struct interpreter interpreter;

/*
 * The scenario and the target must outlive the interpreter. `readings` are the chips', which the
 * default timing follows. NULL if memory ran out.
 */
interpreter *interpreter_start(const scenario *script, target *on, uint32_t readings);

/* Refuses a pin that the MCU lacks, which only the firmware can tell. Call it before any is set. */
bool interpreter_check_pins(const scenario *script, firmware *running, problem *why);

/* Runs until `until_ps`, or to the end if that is sooner. A frame may be left half sent. */
bool interpreter_run(interpreter *running, segsim_ps until_ps, problem *why);

bool interpreter_ended(const interpreter *running);

/* To be called as each of a chip's frames ends, so that blinking can be told. */
void interpreter_saw_frame(interpreter *running, int chip);

/* Every expectation in the scenario, in order. */
const expectation *interpreter_outcomes(const interpreter *running, size_t *count);

void interpreter_free(interpreter *running);

#endif
