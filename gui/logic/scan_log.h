/* The latest changes of a chip's grid, segment and key pins. */
#ifndef SEGSIM_GUI_SCAN_LOG_H
#define SEGSIM_GUI_SCAN_LOG_H

#include "segsim/segsim.h"

enum { SCAN_LOG_CHANGES = 4096 };

typedef struct pin_change {
    segsim_ps time_ps;
    uint64_t levels;
} pin_change;

typedef struct scan_log {
    segsim_observer observer; /* the caller attaches it, and idle time then has a cost */
    pin_change changes[SCAN_LOG_CHANGES];
    uint64_t count; /* ever */
} scan_log;

void scan_log_begin(scan_log *log, segsim *sim);

/* The number of the change that was in force at this time, or else of the oldest that is kept. */
uint64_t scan_log_find(const scan_log *log, segsim_ps time_ps);

static inline const pin_change *scan_log_at(const scan_log *log, uint64_t number)
{
    return &log->changes[number % SCAN_LOG_CHANGES];
}

#endif
