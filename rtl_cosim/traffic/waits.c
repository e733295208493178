#include "rtl_cosim/traffic/waits.h"

void wait_clocks(traffic *host, unsigned most)
{
    segsim_wait(host->sim, host->clock_ps * below(host, most * 64) / 64);
}

/* Mostly the very instant, and otherwise a picosecond to either side. */
static void wait_for(traffic *host, segsim_ps time_ps)
{
    if (time_ps != SEGSIM_NEVER)
        segsim_wait_until(host->sim, time_ps + (one_in(host, 2) ? 0 : (int)below(host, 3) - 1));
}

static void wait_for_clock(traffic *host)
{
    lockstep_follow(host->pair, host->sim);
    wait_for(host, reference_next_clock(lockstep_reference(host->pair)));
}

void wait_for_scan_edge(traffic *host)
{
    segsim_ps frame_end_ps = segsim_scan_frame_end(host->sim);
    if (frame_end_ps == SEGSIM_NEVER || one_in(host, 2)) {
        wait_for_clock(host);
    } else if (one_in(host, 2)) {
        for (unsigned changes = 1 + below(host, 4); changes; changes--)
            wait_for(host, segsim_next_change(host->sim));
    } else {
        segsim_wait_until(host->sim, frame_end_ps - host->clock_ps * below(host, 5) - 2);
        wait_for_clock(host);
    }
}

void wait_for_grid_strobes(traffic *host)
{
    for (unsigned clocks = host->spec->scan_clocks;
         clocks && (segsim_pins(host->sim) >> SEGSIM_GR1 & 0xF) != 1; clocks--)
        segsim_wait(host->sim, host->clock_ps);
}
