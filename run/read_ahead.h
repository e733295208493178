/*
 * Reads a capture in batches: a large file on a thread of its own, while the model takes
 * the last.
 */
#ifndef SEGSIM_RUN_READ_AHEAD_H
#define SEGSIM_RUN_READ_AHEAD_H

#include "traces/capture.h"

enum { BATCH_CHANGES = 8192 };

typedef struct batch {
    capture_change changes[BATCH_CHANGES];
    size_t count;
    capture_measurement measurements[CAPTURE_MEASUREMENTS_MAX];
    size_t measurement_count;
    capture_info info; /* as it stood after these */
    bool last, failed; /* a failure comes after the changes */
    problem why;
} batch;

typedef struct read_ahead read_ahead;

/* The capture must be left alone until this is stopped. NULL if memory ran out. */
read_ahead *read_ahead_start(capture *source);

/* The batch lasts until the next call. There must be none after the last. */
const batch *read_ahead_next(read_ahead *reading);

void read_ahead_stop(read_ahead *reading);

#endif
