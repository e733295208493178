/* The rules about what a person sees over time: nothing at all, or flicker. */
#ifndef SEGSIM_MODEL_RULES_VISIBILITY_RULES_H
#define SEGSIM_MODEL_RULES_VISIBILITY_RULES_H

#include "model/rules/breach.h"

/* A frame that may have changed the display has ended. */
void segsim_visibility_look(segsim *sim);

/* The supply has come or gone. */
void segsim_visibility_forget(segsim *sim);

void segsim_visibility_end(segsim *sim);

#endif
