/*
 * The rules about the host's high level: too low for the chip to be sure of, or too high to
 * stand.
 */
#ifndef SEGSIM_MODEL_RULES_LEVEL_RULES_H
#define SEGSIM_MODEL_RULES_LEVEL_RULES_H

#include "model/rules/breach.h"

/* The rule that a high level of this voltage breaks, or SEGSIM_RULE_COUNT. */
segsim_rule segsim_level_rule(const segsim *sim, double volts);

/* The host has changed how it drives this line. */
void segsim_check_level(segsim *sim, const struct segsim_wire *wire);

#endif
