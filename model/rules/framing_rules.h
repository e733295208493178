/*
 * Every clock is accounted for. A frame has 8 clocks to a byte on three wires. On two it has 9 with
 * the ACK, and then one more in which to make the STOP. Clocks outside a frame are another chip's,
 * unless they make up the bytes of a frame of ours.
 */
#ifndef SEGSIM_MODEL_RULES_FRAMING_RULES_H
#define SEGSIM_MODEL_RULES_FRAMING_RULES_H

#include "model/rules/breach.h"

/* How a frame went wrong. */
enum { RESTARTED, LEFT_OPEN, CUT_SHORT, EXTRA_CLOCK, CLOCKED_ON, LATE_STB, NO_START };

/* An edge with none of these needs no call. */
enum {
    FRAMING_EVENTS = FRAME_BEGAN | FRAME_ENDED | CLOCKED_ACK | PASSED_OWN_EDGE | CLOCKED_OUTSIDE |
                     STOPPED_OUTSIDE
};

void segsim_framing_edge(segsim *sim, uint32_t events);
void segsim_framing_end(segsim *sim);

#endif
