#include "mcu/avr/counter.h"

#include <string.h>

/* By then the count has come below TOP, the buffers are loaded, and a toggle has gone both ways. */
enum { BOTTOMS_TO_SETTLE = 4 };

static unsigned top_of(const counter *state)
{
    return state->mode.top_from == TOP_IS_FIXED ? state->mode.fixed_top
                                                : state->compares[state->mode.top_from];
}

static bool has_two_slopes(const counter *state)
{
    return state->mode.waveform >= WAVE_PHASE_CORRECT;
}

static bool falls(const counter *state)
{
    return state->counts_down && has_two_slopes(state);
}

unsigned counter_plain_rise(const counter *state)
{
    unsigned top = top_of(state);
    return falls(state) ? 0 : (state->count <= top ? top : state->max) - state->count;
}

/* How many of the next ticks do nothing but count. */
static unsigned quiet_ticks(const counter *state)
{
    if (state->was_written)
        return 0;
    unsigned ticks = falls(state) ? state->count : counter_plain_rise(state);
    for (int channel = 0; channel < CHANNELS; channel++) {
        int ahead = state->compares[channel] - state->count;
        unsigned distance = (unsigned)(falls(state) ? -ahead : ahead);
        ticks = distance < ticks ? distance : ticks;
    }
    return ticks;
}

static void pass_quietly(counter *state, unsigned ticks)
{
    state->count = (uint16_t)(falls(state) ? state->count - ticks : state->count + ticks);
}

static void act_on_match(struct output *output, bool on_the_way_down)
{
    if (output->action == OUTPUT_TOGGLE)
        output->level = !output->level;
    else if (output->action != OUTPUT_OFF)
        output->level = (output->action == OUTPUT_SET) != (on_the_way_down && output->is_pwm);
}

void counter_force_match(counter *state, int channel)
{
    if (!state->outputs[channel].is_pwm)
        act_on_match(&state->outputs[channel], false);
}

static void load_buffers(counter *state)
{
    memcpy(state->compares, state->buffers, sizeof state->compares);
}

static unsigned match(counter *state)
{
    unsigned deeds = 0;
    for (int channel = 0; channel < CHANNELS && !state->was_written; channel++) {
        if (state->compares[channel] == state->count) {
            act_on_match(&state->outputs[channel], falls(state));
            deeds |= TICK_MATCHES << channel;
        }
    }
    return deeds;
}

static bool follows_slopes(const struct output *output)
{
    return output->is_pwm && output->action >= OUTPUT_CLEAR;
}

static unsigned tick_one_slope(counter *state, bool is_at_top)
{
    bool is_fast = state->mode.waveform == WAVE_FAST;
    unsigned deeds = match(state);
    if (state->count == state->max || (is_at_top && (is_fast || state->mode.overflows_at_top)))
        deeds |= TICK_OVERFLOWS;
    state->count = is_at_top || state->count == state->max ? 0 : (uint16_t)(state->count + 1);
    if (is_fast && state->count == 0) {
        load_buffers(state);
        for (struct output *output = state->outputs; output < state->outputs + CHANNELS; output++)
            if (follows_slopes(output))
                act_on_match(output, true);
    }
    return deeds;
}

static unsigned tick_two_slopes(counter *state, bool is_at_top)
{
    bool is_at_bottom = state->counts_down && state->count == 0;
    if (is_at_bottom && state->mode.waveform == WAVE_FREQUENCY_CORRECT)
        load_buffers(state);
    state->counts_down = is_at_top || (state->counts_down && !is_at_bottom);
    unsigned deeds = match(state) | (is_at_bottom ? TICK_OVERFLOWS : 0);
    if (is_at_top && state->mode.waveform == WAVE_PHASE_CORRECT)
        load_buffers(state);

    /* To keep a pulse symmetric, an output is at TOP as a match on the way up would leave it. */
    for (int channel = 0; is_at_top && channel < CHANNELS; channel++)
        if (follows_slopes(&state->outputs[channel]) && state->compares[channel] <= state->count)
            act_on_match(&state->outputs[channel], state->compares[channel] == state->count);

    if (!state->counts_down && (state->count > 0 || top_of(state) > 0))
        state->count = (state->count + 1) & state->max;
    else if (state->count > 0)
        state->count--;
    return deeds;
}

static unsigned levels_of(const counter *state)
{
    unsigned levels = 0;
    for (int channel = 0; channel < CHANNELS; channel++)
        levels |= (unsigned)state->outputs[channel].level << channel;
    return levels;
}

static unsigned tick(counter *state)
{
    unsigned levels = levels_of(state);
    bool is_at_top = !falls(state) && state->count == top_of(state) &&
                     (!state->was_written || state->mode.top_from == TOP_IS_FIXED);
    unsigned deeds = has_two_slopes(state) ? tick_two_slopes(state, is_at_top)
                                           : tick_one_slope(state, is_at_top);
    if (is_at_top && state->mode.top_from == TOP_REGISTER)
        deeds |= TICK_REACHES_TOP;
    state->was_written = false;
    return deeds | (levels ^ levels_of(state)) * TICK_MOVES_OUTPUT;
}

static bool ends_a_period(const counter *state)
{
    return has_two_slopes(state) ? state->count == 0 : counter_plain_rise(state) == 0;
}

unsigned counter_advance(counter *state, uint64_t ticks)
{
    unsigned deeds = 0;
    int bottoms = 0;
    for (unsigned quiet; ticks > (quiet = quiet_ticks(state));) {
        pass_quietly(state, quiet);
        bottoms += ends_a_period(state);
        deeds |= tick(state);
        ticks -= quiet + 1U;
        if (bottoms == BOTTOMS_TO_SETTLE) {
            /* From here on, every pair of periods is the same. */
            uint64_t period = has_two_slopes(state) ? 2 * top_of(state) : top_of(state) + 1;
            ticks %= period ? 2 * period : 2;
        }
    }
    pass_quietly(state, (unsigned)ticks);
    return deeds;
}

uint64_t counter_ticks_until(const counter *state, unsigned deeds)
{
    counter ahead = *state;
    uint64_t ticks = 0;
    for (int bottoms = 0; deeds && bottoms < BOTTOMS_TO_SETTLE;) {
        unsigned quiet = quiet_ticks(&ahead);
        pass_quietly(&ahead, quiet);
        bottoms += ends_a_period(&ahead);
        ticks += quiet + 1U;
        if (tick(&ahead) & deeds)
            return ticks;
    }
    return 0;
}
