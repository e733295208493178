/* The waits of the random traffic, some of them aimed at an oscillator edge. */
#ifndef SEGSIM_RTL_COSIM_TRAFFIC_WAITS_H
#define SEGSIM_RTL_COSIM_TRAFFIC_WAITS_H

#include "rtl_cosim/traffic/host.h"

/* Waits for any time below `most` oscillator clocks. */
void wait_clocks(traffic *host, unsigned most);

/* Waits for an oscillator edge: the next, one that moves a pin, or one as a key scan may end. */
void wait_for_scan_edge(traffic *host);

/* Where the keys are on the grids, their scan begins with GR1 high and the other three low. */
void wait_for_grid_strobes(traffic *host);

#endif
