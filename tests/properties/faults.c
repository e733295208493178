#include "faults.h"

const char *const fault_names[FAULT_KINDS] = {
    "an extra CLK pulse", "an extra DIO pulse", "an extra STB pulse",
    "a missing pulse",    "a late edge",        "an early edge",
};

/* The nearest change of a line from an event on, going forwards (1) or backwards (-1); or -1. */
static int find_edge(const struct waveform *wave, int line, int from, int direction)
{
    for (int at = from; at >= 0 && at < wave->count; at += direction)
        if (wave->events[at].line == line)
            return at;
    return -1;
}

/* A time strictly between two others, and often hard by one of them. 0 if there is none. */
static segsim_ps pick_between(segsim_ps from_ps, segsim_ps to_ps, uint64_t *seed)
{
    segsim_ps room_ps = to_ps - from_ps;
    if (room_ps < SEGSIM_NS(8))
        return 0;
    int sixteenths = 1 + pick(seed, 15);
    return sixteenths == 1    ? from_ps + SEGSIM_NS(2)
           : sixteenths == 15 ? to_ps - SEGSIM_NS(2)
                              : from_ps + room_ps / 16 * sixteenths;
}

static bool add_pulse(struct waveform *wave, int line, int index, uint64_t *seed)
{
    if (index + 1 == wave->count || (line == SEGSIM_STB && !wave->spec->has_stb))
        return false;
    segsim_ps next_ps = wave->events[index + 1].time_ps;
    segsim_ps begin_ps = pick_between(wave->events[index].time_ps, next_ps, seed);
    segsim_ps end_ps = begin_ps ? pick_between(begin_ps, next_ps, seed) : 0;
    if (!end_ps)
        return false;

    int last = find_edge(wave, line, index, -1);
    struct event back = last < 0 ? (struct event){0, line, true, false} : wave->events[last];
    back.time_ps = end_ps;
    waveform_add(wave, (struct event){begin_ps, line, !back.high, false});
    waveform_add(wave, back);
    return true;
}

static bool drop_pulse(struct waveform *wave, int index)
{
    int next = find_edge(wave, wave->events[index].line, index + 1, 1);
    if (next >= 0)
        waveform_remove(wave, next);
    waveform_remove(wave, index);
    return true;
}

/* Moves an edge past one or more changes of the other lines, but past none of its own. */
static bool move_edge(struct waveform *wave, int index, int direction, uint64_t *seed)
{
    struct event moved = wave->events[index];
    int own = find_edge(wave, moved.line, index + direction, direction);
    int bound = own >= 0 ? own : direction > 0 ? wave->count - 1 : 0;
    int others = (bound - index) * direction - 1;
    if (others < 1)
        return false;

    int passed = index + direction * (1 + pick(seed, pick(seed, 2) ? 1 : others));
    int before = direction > 0 ? passed : passed - 1;
    moved.time_ps =
        pick_between(wave->events[before].time_ps, wave->events[before + 1].time_ps, seed);
    if (!moved.time_ps)
        return false;
    waveform_remove(wave, index);
    waveform_add(wave, moved);
    return true;
}

bool fault_plant(struct waveform *wave, enum fault fault, int index, uint64_t *seed)
{
    if (fault <= EXTRA_STB_PULSE)
        return add_pulse(wave, (int)fault, index, seed);
    if (wave->events[index].line == HOST_READS)
        return false;
    if (fault == MISSING_PULSE)
        return drop_pulse(wave, index);
    return move_edge(wave, index, fault == LATE_EDGE ? 1 : -1, seed);
}
