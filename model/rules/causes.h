/* One fault often breaks several rules. This tells which finding follows from which. */
#ifndef SEGSIM_MODEL_RULES_CAUSES_H
#define SEGSIM_MODEL_RULES_CAUSES_H

#include "model/rules/breach.h"

/* The finding that this one likely follows from, or SEGSIM_RULE_COUNT. */
segsim_rule segsim_cause_of(const segsim *sim, segsim_rule rule);

#endif
