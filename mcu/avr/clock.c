#include "mcu/avr/clock.h"

/* The oscillator's half periods are counted from `start_ps`, so that rounding never builds up. */
static struct {
    segsim_ps start_ps;
    cycle_count start_cycle;
    int shift;
    uint64_t hertz;
    uint64_t half_period_ps, remainder; /* half a second over the frequency */
} timebase;

void clock_restart(void)
{
    timebase.start_ps = segsim_guest_now();
    timebase.start_cycle = core->cycle;
    timebase.shift = 0;
    timebase.hertz = core->frequency;
    timebase.half_period_ps = SEGSIM_MS(500) / timebase.hertz;
    timebase.remainder = SEGSIM_MS(500) % timebase.hertz;
}

static segsim_ps time_of(uint64_t half_cycles)
{
    if (half_cycles <= 2 * timebase.start_cycle)
        return timebase.start_ps;
    uint64_t halves = (half_cycles - 2 * timebase.start_cycle) << timebase.shift;
    uint64_t time_ps = halves * timebase.half_period_ps;
    if (timebase.remainder)
        time_ps += halves / timebase.hertz * timebase.remainder +
                   halves % timebase.hertz * timebase.remainder / timebase.hertz;
    return timebase.start_ps + (segsim_ps)time_ps;
}

segsim_ps clock_time_of(cycle_count cycle)
{
    return time_of(2 * cycle);
}

void clock_divide(cycle_count cycle, int shift)
{
    timebase.start_ps = clock_time_of(cycle);
    timebase.start_cycle = cycle;
    timebase.shift = shift;
}

cycle_count clock_cycle_at(segsim_ps time_ps)
{
    if (time_ps <= timebase.start_ps)
        return timebase.start_cycle;
    double periods = (double)(time_ps - timebase.start_ps) * 1e-12 * (double)timebase.hertz;
    cycle_count cycle =
        timebase.start_cycle + (periods > 1 ? ((cycle_count)periods - 1) >> timebase.shift : 0);
    while (clock_time_of(cycle) < time_ps)
        cycle++;
    return cycle;
}

void clock_reach(cycle_count cycle)
{
    segsim_guest_wait_until(time_of(2 * cycle));
}

void clock_reach_half_before(cycle_count cycle)
{
    segsim_guest_wait_until(time_of(cycle ? 2 * cycle - 1 : 0));
}
