/* What every unit of the model uses. */
#ifndef SEGSIM_MODEL_COMMON_H
#define SEGSIM_MODEL_COMMON_H

#include "segsim/part.h"

#define BIT(n)      (1U << (n))
#define WIDE_BIT(n) (UINT64_C(1) << (n))

/* A FLATTENED function has all that it calls inlined, but for what most edges do not need. */
#ifdef __GNUC__
#define OUT_OF_LINE __attribute__((noinline))
#define FLATTENED   __attribute__((flatten))
#else
#define OUT_OF_LINE
#define FLATTENED
#endif

static inline segsim_ps earlier(segsim_ps a, segsim_ps b)
{
    return a < b ? a : b;
}

static inline segsim_ps later(segsim_ps a, segsim_ps b)
{
    return a > b ? a : b;
}

/* splitmix64 */
static inline uint64_t next_random(uint64_t *state)
{
    uint64_t z = *state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return z ^ z >> 31;
}

#endif
