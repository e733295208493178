/*
 * The guest's watch over the firmware in its own process: for faults, for loops with no calls,
 * and for sockets.
 */
#ifndef SEGSIM_FIRMWARE_LINK_GUEST_SIGNALS_H
#define SEGSIM_FIRMWARE_LINK_GUEST_SIGNALS_H

#include "firmware/link/channel.h"

void segsim_guest_watch_signals(channel *link);

#endif
