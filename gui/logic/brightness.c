#include "gui/logic/brightness.h"

#include <math.h>
#include <string.h>

#define GAMMA 2.2

/* On-time grows by whole oscillator clocks, so a span that is shorter than one may see none. */
#define LONGEST_CLOCK_PS SEGSIM_US(125)

static segsim_led led_at(int grid_index, int segment_index)
{
    return (segsim_led){(uint8_t)(grid_index + 1), (uint8_t)(segment_index + 1)};
}

static int grids_of(const segsim *sim)
{
    return segsim_info(segsim_part_of(sim))->max_grids;
}

static void read_on_times(on_times *times, segsim *sim)
{
    times->time_ps = segsim_now(sim);
    for (int grid = 0; grid < grids_of(sim); grid++)
        for (int segment = 0; segment < SEGSIM_SEGMENTS; segment++)
            times->on_ps[grid][segment] = segsim_on_time(sim, led_at(grid, segment));
}

static void set_levels(brightness_meter *meter, const segsim *sim, const on_times *from,
                       const on_times *to)
{
    double span_ps = (double)(to->time_ps - from->time_ps);
    if (span_ps <= 0)
        return;
    /* The most that a chip could give an LED is all of one slot, in its mode with fewest grids. */
    double full_share = 1.0 / segsim_info(segsim_part_of(sim))->min_grids;
    for (int grid = 0; grid < grids_of(sim); grid++)
        for (int segment = 0; segment < SEGSIM_SEGMENTS; segment++) {
            double lit_ps = (double)(to->on_ps[grid][segment] - from->on_ps[grid][segment]);
            double share = fmin(lit_ps / span_ps / full_share, 1);
            meter->levels[grid][segment] = share > 0 ? pow(share, 1 / GAMMA) : 0;
        }
}

static const on_times *cycle_back(const brightness_meter *meter, uint64_t back)
{
    return &meter->cycle_ends[(back < meter->cycles ? meter->cycles - back : 0) % KEPT_CYCLES];
}

void brightness_note_cycle(brightness_meter *meter, segsim *sim)
{
    read_on_times(&meter->cycle_ends[++meter->cycles % KEPT_CYCLES], sim);
}

segsim_ps brightness_cycle_end(const brightness_meter *meter, uint64_t back)
{
    return cycle_back(meter, back)->time_ps;
}

void brightness_measure_cycles(brightness_meter *meter, segsim *sim, segsim_ps averaging_ps)
{
    uint64_t back = 1;
    while (back < KEPT_CYCLES - 1 &&
           brightness_cycle_end(meter, 0) - brightness_cycle_end(meter, back) < averaging_ps)
        back++;
    set_levels(meter, sim, cycle_back(meter, back), cycle_back(meter, 0));
    read_on_times(&meter->measured, sim);
}

/* What is lit now is what gains on-time before the scan next moves, which a copy can wait for. */
static void measure_instant(brightness_meter *meter, segsim *sim)
{
    segsim_ps next_ps = segsim_next_change(sim);
    if (next_ps == SEGSIM_NEVER) {
        memset(meter->levels, 0, sizeof meter->levels);
    } else if (next_ps != segsim_next_bus_change(sim)) {
        segsim ahead = *sim;
        segsim_observe(&ahead, NULL);
        segsim_wait_until(&ahead, next_ps);
        on_times then = {0};
        read_on_times(&then, &ahead);
        set_levels(meter, sim, &meter->measured, &then);
    }
}

void brightness_measure_latest(brightness_meter *meter, segsim *sim)
{
    on_times before = meter->measured;
    read_on_times(&meter->measured, sim);
    if (meter->measured.time_ps - before.time_ps < LONGEST_CLOCK_PS)
        measure_instant(meter, sim);
    else
        set_levels(meter, sim, &before, &meter->measured);
}

void brightness_hide_unknown(brightness_meter *meter, segsim *sim)
{
    for (int grid = 0; grid < grids_of(sim); grid++)
        for (int segment = 0; segment < SEGSIM_SEGMENTS; segment++)
            if (segsim_is_unknown(sim, led_at(grid, segment)))
                meter->levels[grid][segment] = 0;
}

void brightness_darken(brightness_meter *meter)
{
    memset(meter->levels, 0, sizeof meter->levels);
}

double brightness_of(const brightness_meter *meter, segsim_led led)
{
    return led.grid && led.segment ? meter->levels[led.grid - 1][led.segment - 1] : 0;
}
