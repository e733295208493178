/* What a simulation has just done: the latest changes of its pins, and the latest frames. */
#ifndef SEGSIM_GUI_HISTORY_H
#define SEGSIM_GUI_HISTORY_H

#include "segsim/segsim.h"

enum { PIN_LOG_CHANGES = 4096, HISTORY_FRAMES = 32 };

typedef struct pin_change {
    segsim_ps time_ps;
    uint64_t levels;
} pin_change;

typedef struct pin_log {
    pin_change changes[PIN_LOG_CHANGES];
    uint64_t count; /* ever */
} pin_log;

/* A frame, and how many just like it came straight before. Polling would flood the list. */
typedef struct history_frame {
    segsim_frame frame;
    uint64_t repeats;
} history_frame;

typedef struct history {
    segsim_observer observer; /* the caller attaches it */
    pin_log bus, scan;        /* apart, so that neither one's traffic crowds out the other's */
    history_frame frames[HISTORY_FRAMES];
    uint64_t frame_count, ended; /* without and with the repeats */
} history;

/* With `scan_pins`, time has a cost even when the bus is idle. */
void history_init(history *past, segsim *sim, bool scan_pins);

/* The frame that was `back` before the latest, or NULL if it is not kept. */
const history_frame *history_frame_back(const history *past, uint64_t back);

/* The number of the change that was in force at this time, or else of the oldest that is kept. */
uint64_t pin_log_find(const pin_log *pins, segsim_ps time_ps);

static inline const pin_change *pin_log_at(const pin_log *pins, uint64_t number)
{
    return &pins->changes[number % PIN_LOG_CHANGES];
}

#endif
