/* What the peripherals will do next. Between two events, only the firmware changes anything. */
#ifndef SEGSIM_MCU_AVR_EVENTS_H
#define SEGSIM_MCU_AVR_EVENTS_H

#include "mcu/avr/clock.h"

/* Its owner fills in the first two fields. */
typedef struct event {
    void (*happen)(cycle_count cycle, void *context);
    void *context;

    bool is_set;
    cycle_count cycle;
    segsim_ps time_ps; /* if it does not depend on the core's clock; otherwise 0 */
    struct event *next;
} event;

/* Each replaces the event's last setting. Events of one cycle happen in the order they were set. */
void event_set(event *planned, cycle_count cycle);
void event_set_time(event *planned, segsim_ps time_ps);
void event_cancel(event *planned);

/* The cycle of the first, or CYCLE_NEVER. */
cycle_count events_next(void);

/* Has those happen that are due, up to this cycle and including it. */
void events_run(cycle_count cycle);

/* The length of a cycle has changed. */
void events_follow_clock(void);

void events_cancel_all(void);

#endif
