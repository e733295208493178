/* Chooses which probes of a capture are the bus, by their names and by their traffic. */
#ifndef SEGSIM_TRACES_BUS_CHOICE_H
#define SEGSIM_TRACES_BUS_CHOICE_H

#include "traces/lookahead.h"
#include "traces/traffic_score.h"

typedef enum choice_basis {
    CHOICE_NONE,
    CHOICE_TIED,    /* `pins` and `rival` both carry frames */
    CHOICE_GUESSED, /* no frames were seen, and these have the best names of several */
    CHOICE_BY_NAME,
    CHOICE_BY_ACTIVITY,
} choice_basis;

typedef struct bus_choice {
    choice_basis basis;
    wiring pins, rival;
    traffic_score score;
} bus_choice;

bus_choice bus_choose(const lookahead *ahead, segsim_part part);

/* As if the channels had no names. */
bus_choice bus_choose_ignoring_names(const lookahead *ahead, segsim_part part);

#endif
