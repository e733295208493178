#include "traces/analogue.h"

#include <math.h>
#include <stdlib.h>

#include "support/times.h"

enum {
    WAITING_MAX = 4096,
    WAITING_RESERVE = 2 * (SLICER_EDGES_MAX * PROBES_MAX + 1), /* for an instant, and the end */
    MEASUREMENTS_MAX = 1 << 16,
    LOGIC = -1,
};

/* Two pins that one write to a port moves cross a threshold about this far apart at most. */
#define SKEW_PS SEGSIM_NS(10)

/* Instruments write a far larger number for a sample that they lack. */
#define MOST_VOLTS 1e6

typedef struct waiting_edge {
    sliced_edge edge;
    int probe_index; /* or LOGIC, and then these change: */
    uint32_t levels, unknown;
} waiting_edge;

struct analogue {
    uint32_t probes;
    slicer lines[PROBES_MAX];
    sample logic; /* as of the last instant that ended */
    bool finished;

    waiting_edge waiting[WAITING_MAX]; /* a ring, in order of time */
    size_t first_waiting, waiting_end;
    capture_measurement measurements[MEASUREMENTS_MAX];
    size_t first_measurement, measurement_end;
};

static waiting_edge *waiting_at(analogue *stage, size_t index)
{
    return &stage->waiting[index % WAITING_MAX];
}

static void add_waiting(analogue *stage, waiting_edge entry)
{
    size_t place = stage->waiting_end++;
    for (; place > stage->first_waiting &&
           waiting_at(stage, place - 1)->edge.time_ps > entry.edge.time_ps;
         place--)
        *waiting_at(stage, place) = *waiting_at(stage, place - 1);
    *waiting_at(stage, place) = entry;
}

static void add_edges(analogue *stage, int probe_index, const sliced_edge *edges, int count)
{
    for (int i = 0; i < count; i++)
        add_waiting(stage, (waiting_edge){.edge = edges[i], .probe_index = probe_index});
}

/* A probe's first level is given as a logic probe's would be. */
static bool begin_probe(reader *source, int probe_index, double volts, double period_ps,
                        problem *why)
{
    if (!source->voltages) {
        if (!(source->voltages = calloc(1, sizeof *source->voltages)))
            return fail(why, "out of memory");
        source->voltages->logic = source->last;
        source->last.time_ps = source->previous_ps;
    }
    slicer *line = &source->voltages->lines[probe_index];
    uint32_t bit = UINT32_C(1) << probe_index;
    slicer_begin(line, source->thresholds, period_ps, source->now.time_ps, volts);
    source->voltages->probes |= bit;
    source->now.levels = (source->now.levels & ~bit) | (line->high ? bit : 0);
    source->now.unknown &= ~bit;
    return true;
}

bool analogue_take(reader *source, int probe_index, double volts, double period_ps, problem *why)
{
    if (!(source->watched >> probe_index & 1) || !(fabs(volts) < MOST_VOLTS))
        return true;
    if (!(analogue_probes(source) >> probe_index & 1))
        return begin_probe(source, probe_index, volts, period_ps, why);

    analogue *stage = source->voltages;
    sliced_edge edges[SLICER_EDGES_MAX];
    slicer *line = &stage->lines[probe_index];
    segsim_ps switched_ps = line->switched_ps;
    bool was_high = line->high;
    int count = slicer_take(line, source->now.time_ps, volts, edges);
    bool vanishes = line->high != was_high && line->switched_ps == switched_ps;
    if (vanishes || stage->waiting_end - stage->first_waiting > WAITING_MAX - WAITING_RESERVE / 2)
        return fail_at(why, source->name, 0,
                       "a channel changes twice at %s: the times have lost digits",
                       INSTANT(source->now.time_ps));
    add_edges(stage, probe_index, edges, count);
    return true;
}

uint32_t analogue_probes(const reader *source)
{
    return source->voltages ? source->voltages->probes : 0;
}

const slicer *analogue_slicer(const reader *source, int probe_index)
{
    return analogue_probes(source) >> probe_index & 1 ? &source->voltages->lines[probe_index]
                                                      : NULL;
}

bool analogue_next_measurement(reader *source, segsim_ps until_ps, capture_measurement *next)
{
    analogue *stage = source->voltages;
    while (stage && stage->first_measurement < stage->measurement_end &&
           stage->measurements[stage->first_measurement].time_ps <= until_ps) {
        *next = stage->measurements[stage->first_measurement++];
        if (source->watched >> next->line & 1)
            return true;
    }
    return false;
}

static bool has_room_to_measure(const reader *source, analogue *stage)
{
    if (stage->first_measurement == stage->measurement_end)
        stage->first_measurement = stage->measurement_end = 0;
    if (stage->measurement_end <= MEASUREMENTS_MAX - PROBES_MAX)
        return true;
    size_t kept = 0;
    for (size_t i = stage->first_measurement; i < stage->measurement_end; i++)
        if (source->watched >> stage->measurements[i].line & 1)
            stage->measurements[kept++] = stage->measurements[i];
    stage->first_measurement = 0;
    stage->measurement_end = kept;
    return kept <= MEASUREMENTS_MAX - PROBES_MAX;
}

/*
 * Edges between the same two samples may have come in either order, so they make one instant, as
 * they would on an analyser. Returns the index after them, and their time.
 */
static size_t gather(analogue *stage, segsim_ps *time_ps)
{
    const sliced_edge first = waiting_at(stage, stage->first_waiting)->edge;
    const uint64_t logic_bit = 1;
    uint64_t taken = 0;
    size_t index = stage->first_waiting;
    for (; index < stage->waiting_end; index++) {
        const waiting_edge *entry = waiting_at(stage, index);
        uint64_t bit = logic_bit << (entry->probe_index - LOGIC);
        segsim_ps after_ps = entry->edge.time_ps - first.time_ps;
        if ((taken & bit) || (entry->edge.sampled_ps != first.sampled_ps && after_ps >= SKEW_PS))
            break;
        if (bit == logic_bit)
            *time_ps = entry->edge.time_ps;
        else if (!(taken & logic_bit) && (!taken || entry->edge.kind != EDGE_NONE))
            *time_ps = first.time_ps + after_ps / 2;
        taken |= bit;
    }
    return index;
}

static void give_instant(reader *source, analogue *stage)
{
    sample next = source->last;
    size_t end = gather(stage, &next.time_ps);
    next.time_ps = later(next.time_ps, source->last.time_ps + 1);
    for (; stage->first_waiting < end; stage->first_waiting++) {
        const waiting_edge *entry = waiting_at(stage, stage->first_waiting);
        const sliced_edge *edge = &entry->edge;
        next.levels ^= entry->levels;
        next.unknown ^= entry->unknown;
        if (entry->probe_index == LOGIC)
            continue;
        next.levels ^= (uint32_t)(edge->kind != EDGE_NONE) << entry->probe_index;
        if (edge->kind == EDGE_RISE || edge->volts > 0)
            stage->measurements[stage->measurement_end++] = (capture_measurement){
                next.time_ps, edge->lead_ps, edge->lag_ps, (float)edge->volts, entry->probe_index};
    }
    if (next.levels != source->last.levels || next.unknown != source->last.unknown)
        *source->out++ = source->last = next;
}

static bool is_first_ready(const reader *source, analogue *stage)
{
    /* A line that hovers at the threshold cannot hold the others up for ever. */
    if (stage->finished ||
        stage->waiting_end - stage->first_waiting > WAITING_MAX - WAITING_RESERVE)
        return true;
    const sliced_edge *first = &waiting_at(stage, stage->first_waiting)->edge;
    segsim_ps last_companion_ps = later(first->sampled_ps, first->time_ps + SKEW_PS);
    for (uint32_t rest = stage->probes & source->watched; rest; rest &= rest - 1)
        if (slicer_horizon_ps(&stage->lines[__builtin_ctz(rest)]) <= last_companion_ps)
            return false;
    return true;
}

bool analogue_give(reader *source)
{
    analogue *stage = source->voltages;
    while (stage->first_waiting < stage->waiting_end && source->out < source->out_end &&
           is_first_ready(source, stage)) {
        if (has_room_to_measure(source, stage))
            give_instant(source, stage);
        else
            source->out_end = source->out;
    }
    source->ended = stage->finished && stage->first_waiting == stage->waiting_end;
    return !stage->finished && source->out < source->out_end;
}

static bool is_any_uneven(const analogue *stage)
{
    for (uint32_t rest = stage->probes; rest; rest &= rest - 1)
        if (slicer_period_ps(&stage->lines[__builtin_ctz(rest)]) == 0)
            return true;
    return false;
}

static void take_logic(reader *source, analogue *stage)
{
    const sample now = source->now;
    waiting_edge change = {.edge = {.time_ps = now.time_ps, .sampled_ps = now.time_ps},
                           .probe_index = LOGIC,
                           .levels = now.levels ^ stage->logic.levels,
                           .unknown = now.unknown ^ stage->logic.unknown};
    bool changed = (change.levels | change.unknown) & source->watched;
    if (source->instants == 0) {
        *source->out++ = source->last = stage->logic = now;
    } else if (changed) {
        add_waiting(stage, change);
        stage->logic = now;
    }
    if (source->instants == 0 || changed || !source->separate_clocks || is_any_uneven(stage))
        reader_count_instant(source, now.time_ps);
}

void analogue_end_instant(reader *source)
{
    take_logic(source, source->voltages);
    analogue_give(source);
}

void analogue_finish(reader *source)
{
    analogue *stage = source->voltages;
    take_logic(source, stage);
    for (uint32_t rest = stage->probes & source->watched; rest; rest &= rest - 1) {
        sliced_edge edges[SLICER_EDGES_MAX];
        int index = __builtin_ctz(rest);
        add_edges(stage, index, edges, slicer_finish(&stage->lines[index], edges));
    }
    stage->finished = true;
}
