#include "traces/first_start.h"

#include "support/times.h"

static bool is_clearly_longer(segsim_ps time_ps, segsim_ps other_ps)
{
    return time_ps - other_ps > other_ps / 2;
}

bool begins_with_quick_start(segsim_part part, wiring pins, const sample *samples, size_t count)
{
    const uint32_t clk = UINT32_C(1) << pins.probes[SEGSIM_CLK], both = wiring_probes(pins, part);
    const size_t byte_clocks = segsim_info(part)->has_ack ? 9 : 8;
    if (segsim_info(part)->bus_pins == SEGSIM_BUS_PINS || !count ||
        (samples->levels & both) != both)
        return false;
    size_t n = 1, clocks = 0;
    while (n < count && (samples[n].levels & both) == both)
        n++;
    if (n == count || samples[n].levels & both)
        return false;

    segsim_ps idle_ps = samples[n].time_ps - samples->time_ps, rise_ps = 0, longest_high_ps = 0;
    for (n++; n < count; n++) {
        uint32_t before = samples[n - 1].levels & both, after = samples[n].levels & both;
        segsim_ps high_ps = samples[n].time_ps - rise_ps;
        if (after & ~before & clk) {
            clocks++;
            rise_ps = samples[n].time_ps;
        } else if (before & clk && after != before) {
            /* The STOP may lie within a sample too, and then the bus idles until the next START. */
            bool idled = before == both && clocks > byte_clocks && clocks % byte_clocks == 1 &&
                         is_clearly_longer(high_ps, longest_high_ps);
            if (after & clk || idled)
                break;
            longest_high_ps = later(longest_high_ps, high_ps);
        }
    }
    bool was_cut = n == count && (samples[n - 1].levels & both) != both;
    return !was_cut && clocks > byte_clocks && clocks % byte_clocks == 1 &&
           is_clearly_longer(idle_ps, longest_high_ps);
}
