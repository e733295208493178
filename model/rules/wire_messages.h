/* The findings about the wires, in words. */
#ifndef SEGSIM_MODEL_RULES_WIRE_MESSAGES_H
#define SEGSIM_MODEL_RULES_WIRE_MESSAGES_H

#include "model/rules/breach.h"

void segsim_explain_wires(const segsim *sim, segsim_finding *finding, int detail);

#endif
