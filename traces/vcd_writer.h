/* Writes every pin of a chip as VCD, under the datasheet's names. */
#ifndef SEGSIM_TRACES_VCD_WRITER_H
#define SEGSIM_TRACES_VCD_WRITER_H

#include <stdio.h>

#include "segsim/part.h"

/* How the header states the timing. The second is followed by picoseconds. */
#define VCD_EXACT_COMMENT  "The times are exact"
#define VCD_PERIOD_COMMENT "The times can be out by"

typedef struct vcd_writer vcd_writer;

/*
 * Writes the header. `sample_period_ps` is how far the times can be out (0 if exact), and is stated
 * in the file. The caller closes `out` and checks it for errors. NULL if memory ran out.
 */
vcd_writer *vcd_writer_open(FILE *out, segsim_part part, segsim_ps sample_period_ps);

/* The levels of segsim_wide_pins() from `time_ps` on. The last call at an instant wins. */
void vcd_writer_change(vcd_writer *writer, segsim_ps time_ps, uint64_t levels);

void vcd_writer_close(vcd_writer *writer, segsim_ps end_ps);

#endif
