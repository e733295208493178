/* A finding in words: what happened, against what limit, and what to do about it. */
#ifndef SEGSIM_MODEL_RULES_MESSAGES_H
#define SEGSIM_MODEL_RULES_MESSAGES_H

#include "model/rules/breach.h"

/* Fills in a finding's where, message and hint. */
void segsim_explain(const segsim *sim, segsim_finding *finding);

#endif
