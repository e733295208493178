/* A counter that jumps over many ticks must end as one does that takes them one by one. */
#include "mcu/avr/counter.h"

#include <stdio.h>

enum { TRIALS = 3000, ALL_DEEDS = TICK_MOVES_OUTPUT << CHANNELS };

static unsigned below(unsigned limit)
{
    static uint64_t seed = 1;
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(seed >> 33) % limit;
}

/* It is narrow, so that every corner comes up often. */
static counter any_counter(void)
{
    counter made = {.max = 15, .mode.fixed_top = below(2) ? 15 : 7};
    made.mode.waveform = (waveform)below(4);
    made.mode.top_from = below(2) ? 0 : TOP_REGISTER + (int)below(2);
    made.mode.overflows_at_top = below(2);
    made.count = (uint16_t)below(16);
    made.counts_down = below(2);
    made.was_written = below(2);
    for (int i = 0; i < COMPARES; i++) {
        made.compares[i] = (uint16_t)below(16);
        made.buffers[i] = (uint16_t)below(16);
    }
    for (int i = 0; i < CHANNELS; i++) {
        made.outputs[i].action = (output_action)below(4);
        made.outputs[i].is_pwm = made.mode.waveform != WAVE_PLAIN;
    }
    return made;
}

static bool agrees(counter start, unsigned ticks, unsigned awaited)
{
    counter jumped = start, stepped = start;
    unsigned deeds = 0, first = 0;
    for (unsigned tick = 1; tick <= ticks; tick++) {
        unsigned done = counter_advance(&stepped, 1);
        first = !first && done & awaited ? tick : first;
        deeds |= done;
    }
    bool is_same = counter_advance(&jumped, ticks) == deeds && jumped.count == stepped.count &&
                   jumped.counts_down == stepped.counts_down &&
                   counter_ticks_until(&start, awaited) == first;
    for (int i = 0; i < CHANNELS; i++)
        is_same &= jumped.outputs[i].level == stepped.outputs[i].level;
    return is_same;
}

int main(void)
{
    for (int trial = 0; trial < TRIALS; trial++) {
        counter start = any_counter();
        unsigned ticks = 300 + below(300);
        if (!agrees(start, ticks, 1U << below(__builtin_ctz(ALL_DEEDS)))) {
            printf("trial %d differs\n", trial);
            return 1;
        }
    }
    return 0;
}
