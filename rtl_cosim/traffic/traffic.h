/* Seeded random traffic: mostly legal frames, among faults, key changes and power cycles. */
#ifndef SEGSIM_RTL_COSIM_TRAFFIC_H
#define SEGSIM_RTL_COSIM_TRAFFIC_H

#include "rtl_cosim/lockstep/lockstep.h"

/* Drives a board that `pair` observes, until it has seen `frames` frames or there is a mismatch. */
void traffic_run(segsim *sim, lockstep *pair, uint64_t frames, uint64_t seed);

#endif
