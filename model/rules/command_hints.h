/*
 * What a host most likely meant by a command that the chip does not have. Each adds a hint, if it
 * has one.
 */
#ifndef SEGSIM_MODEL_RULES_COMMAND_HINTS_H
#define SEGSIM_MODEL_RULES_COMMAND_HINTS_H

#include "model/rules/breach.h"

/* Returns whether the byte looks like a command sent in the wrong bit order. */
bool segsim_hint_reversed(const segsim *sim, segsim_finding *finding, uint8_t byte);

void segsim_hint_undocumented(const segsim *sim, segsim_finding *finding, uint8_t byte);
void segsim_hint_past_ram(const segsim *sim, segsim_finding *finding);

/* For `partial-byte`. */
void segsim_hint_other_clocking(const segsim *sim, segsim_finding *finding);

#endif
