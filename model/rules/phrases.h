/* What the words of a finding are built with. */
#ifndef SEGSIM_MODEL_RULES_PHRASES_H
#define SEGSIM_MODEL_RULES_PHRASES_H

#include "model/rules/breach.h"
#include "model/words.h"

/* These add to the words of a `finding` that is in scope. */
#define SAY(...)  append(finding->message, sizeof finding->message, __VA_ARGS__)
#define HINT(...) append(finding->hint, sizeof finding->hint, __VA_ARGS__)

/* The text lasts until the end of the enclosing block. */
#define TIME(time_ps) segsim_duration(time_ps, (char[SEGSIM_DURATION_SIZE]){0})

static inline const char *data_pin(const segsim *sim)
{
    return sim->chip.part->pins[SEGSIM_DIO];
}

static inline const char *chip_name(const segsim *sim)
{
    return sim->chip.part->info.label;
}

#endif
