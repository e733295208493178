#include "gui/logic/chip_picture.h"

#include <string.h>

#include "support/times.h"

#define IDLE_CYCLE_PS SEGSIM_MS(4)

/* Whole rounds of every chip's scan, which repeats after one, two or five scan cycles. */
enum { SETTLING_CYCLES = 10 };

void chip_picture_begin(chip_picture *picture, segsim *sim, bool hides_unknown)
{
    picture->sim = sim;
    picture->hides_unknown = hides_unknown;
    picture->multiplexed = false;
    memset(&picture->meter, 0, sizeof picture->meter);
    scan_log_begin(&picture->scan, sim);
}

segsim_ps chip_picture_cycle_end(const chip_picture *picture)
{
    segsim_ps end_ps = segsim_scan_frame_end(picture->sim), now_ps = segsim_now(picture->sim);
    segsim_ps idle_ps = brightness_cycle_end(&picture->meter, 0);
    if (end_ps != SEGSIM_NEVER)
        return end_ps;
    return (idle_ps + IDLE_CYCLE_PS > now_ps ? idle_ps : now_ps) + IDLE_CYCLE_PS;
}

void chip_picture_measure(chip_picture *picture, segsim_ps averaging_ps)
{
    if (picture->multiplexed)
        brightness_measure_latest(&picture->meter, picture->sim);
    else
        brightness_measure_cycles(&picture->meter, picture->sim, averaging_ps);
    if (picture->hides_unknown)
        brightness_hide_unknown(&picture->meter, picture->sim);
}

void chip_picture_settle(chip_picture *picture)
{
    segsim *real = picture->sim, copy = *real;
    brightness_meter *meter = &picture->meter;
    picture->sim = &copy;
    segsim_observe(&copy, &picture->scan.observer);
    for (int cycle = 0; cycle < 2 * SETTLING_CYCLES; cycle++) {
        segsim_wait_until(&copy, earlier(chip_picture_cycle_end(picture), SEGSIM_TIME_MAX));
        brightness_note_cycle(meter, &copy);
    }
    chip_picture_measure(picture, brightness_cycle_end(meter, 0) -
                                      brightness_cycle_end(meter, SETTLING_CYCLES));
    picture->sim = real;
}
