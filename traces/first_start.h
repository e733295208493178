/* Tells whether a two-wire capture begins on an idle bus, where its first edges cannot. */
#ifndef SEGSIM_TRACES_FIRST_START_H
#define SEGSIM_TRACES_FIRST_START_H

#include "traces/bus_filter.h"

/*
 * CLK and DIO that fall in one sample are a START on an idle bus, and a bit inside a frame. Where
 * they are the first edges, they are a START if whole bytes and a STOP follow, and both lines were
 * high for longer than those bytes' clocks are.
 */
bool begins_with_quick_start(segsim_part part, wiring pins, const sample *samples, size_t count);

#endif
