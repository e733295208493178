/* The latest changes of both sides' pins, kept so that a mismatch can be shown as a VCD. */
#ifndef SEGSIM_RTL_COSIM_WAVES_H
#define SEGSIM_RTL_COSIM_WAVES_H

#include <stdio.h>

#include "rtl_cosim/reference/part_spec.h"

/* A side's signals are its pins, and then whether it pulls DIO low. */
enum { DIO_PULL = SEGSIM_WIDE_PIN_COUNT, SIGNAL_COUNT };

enum { MODEL, REFERENCE, SIDES };

enum { WAVES_KEPT = 1 << 14 };

typedef struct waves {
    struct waves_change {
        segsim_ps time_ps;
        uint64_t signals[SIDES];
    } ring[WAVES_KEPT];
    uint64_t count;
} waves;

enum { SIGNAL_NAME_SIZE = 32 };

/* The datasheet's name for a signal ("DIG1", "SG14_GR5"), which may be written in `text`. */
const char *signal_name(const part_spec *spec, int signal, char text[SIGNAL_NAME_SIZE]);

void waves_record(waves *kept, segsim_ps time_ps, uint64_t model, uint64_t verilog);

/* Writes a scope for each side, up to a little after `end_ps`. */
void waves_write(const waves *kept, const part_spec *spec, segsim_ps end_ps, FILE *out);

#endif
