/* Random changes of the keys and of the supply. */
#ifndef SEGSIM_RTL_COSIM_TRAFFIC_KEYS_H
#define SEGSIM_RTL_COSIM_TRAFFIC_KEYS_H

#include "rtl_cosim/traffic/host.h"

/* One of these keys, or none if there are none. */
uint64_t one_of(traffic *host, uint64_t keys);

void release_all(traffic *host);

void maybe_change_keys_or_supply(traffic *host);

#endif
