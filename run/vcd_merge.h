/*
 * Joins files that traces/vcd_writer.h wrote, for chips of one run. Each writer keeps its own edges
 * on the right side of its own chip's limits, and the chips need not be simulated in step.
 */
#ifndef SEGSIM_RUN_VCD_MERGE_H
#define SEGSIM_RUN_VCD_MERGE_H

#include <stdbool.h>
#include <stdio.h>

typedef struct vcd_part {
    FILE *file; /* open for reading too */
    const char *scope;
} vcd_part;

/* Takes up to MOST_CHIPS parts, of one time scale. Returns false if one could not be read back. */
bool vcd_merge(FILE *out, const vcd_part *parts, int count);

#endif
