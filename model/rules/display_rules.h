/* The rules about what the LEDs show. */
#ifndef SEGSIM_MODEL_RULES_DISPLAY_RULES_H
#define SEGSIM_MODEL_RULES_DISPLAY_RULES_H

#include "model/rules/breach.h"

enum { IN_GRID, IN_SEGMENT }; /* over-current */

void segsim_display_changed(segsim *sim, uint32_t events);
void segsim_display_end(segsim *sim);

#endif
