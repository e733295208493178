/* Suggests another chip for a capture whose traffic does not suit the one that was chosen. */
#ifndef SEGSIM_TRACES_BETTER_PART_H
#define SEGSIM_TRACES_BETTER_PART_H

#include "traces/bus_choice.h"

/* A part that the traffic fits clearly better than it does `own`, or SEGSIM_NO_PART. */
segsim_part better_part(const lookahead *ahead, const bus_choice *own);

#endif
