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

/* Instruments write a far larger number for a sample that is off the screen. */
#define MOST_VOLTS 1e6

/* A line may lack a few samples, as where an overshoot is clipped. More could hide a pulse. */
enum { MISSING_SAMPLES_MAX = 3 };

typedef struct record_gaps {
    uint64_t missing; /* since the line's last sample */
    bool off_screen;
    segsim_ps interval_ps; /* between its last two */
    bool has_gap;          /* and then the first began at: */
    segsim_ps gap_ps;
} record_gaps;

typedef struct waiting_edge {
    sliced_edge edge;
    int probe_index; /* or LOGIC, and then these change: */
    uint32_t levels, unknown;
} waiting_edge;

struct analogue {
    uint32_t probes;
    slicer lines[PROBES_MAX];
    record_gaps gaps[PROBES_MAX];
    sample logic; /* as of the last instant that ended */
    bool finished;

    waiting_edge waiting[WAITING_MAX]; /* a ring, in order of time */
    size_t first_waiting, waiting_end;
    capture_measurement measurements[MEASUREMENTS_MAX];
    size_t first_measurement, measurement_end;
};

static waiting_edge *waiting_at(analogue *merger, size_t index)
{
    return &merger->waiting[index % WAITING_MAX];
}

static void add_waiting(analogue *merger, waiting_edge entry)
{
    size_t place = merger->waiting_end++;
    for (; place > merger->first_waiting &&
           waiting_at(merger, place - 1)->edge.time_ps > entry.edge.time_ps;
         place--)
        *waiting_at(merger, place) = *waiting_at(merger, place - 1);
    *waiting_at(merger, place) = entry;
}

static void add_edges(analogue *merger, int probe_index, const sliced_edge *edges, int count)
{
    for (int i = 0; i < count; i++)
        add_waiting(merger, (waiting_edge){.edge = edges[i], .probe_index = probe_index});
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

/* Rows for faster channels may lie between a line's samples, so the time must bear a gap out. */
static void note_sample(record_gaps *gaps, const slicer *line, segsim_ps time_ps, double volts)
{
    segsim_ps interval_ps = time_ps - line->last_ps;
    if (gaps->has_gap)
        return;
    if (!(fabs(volts) < MOST_VOLTS)) {
        gaps->missing++;
        gaps->off_screen |= !isnan(volts);
        gaps->gap_ps = line->last_ps;
        gaps->has_gap = gaps->off_screen && gaps->missing > MISSING_SAMPLES_MAX;
    } else if (gaps->missing > MISSING_SAMPLES_MAX && gaps->interval_ps &&
               interval_ps / (MISSING_SAMPLES_MAX + 1) > gaps->interval_ps) {
        gaps->has_gap = true;
    } else {
        *gaps = (record_gaps){.interval_ps = interval_ps};
    }
}

bool analogue_take(reader *source, int probe_index, double volts, double period_ps, problem *why)
{
    bool is_missing = !(fabs(volts) < MOST_VOLTS);
    if (!(source->watched >> probe_index & 1))
        return true;
    if (!(analogue_probes(source) >> probe_index & 1))
        return is_missing || begin_probe(source, probe_index, volts, period_ps, why);

    analogue *merger = source->voltages;
    note_sample(&merger->gaps[probe_index], &merger->lines[probe_index], source->now.time_ps,
                volts);
    if (is_missing)
        return true;
    sliced_edge edges[SLICER_EDGES_MAX];
    slicer *line = &merger->lines[probe_index];
    segsim_ps switched_ps = line->switched_ps;
    bool was_high = line->high;
    int count = slicer_take(line, source->now.time_ps, volts, edges);
    bool vanishes = line->high != was_high && line->switched_ps == switched_ps;
    if (vanishes || merger->waiting_end - merger->first_waiting > WAITING_MAX - WAITING_RESERVE / 2)
        return fail_at(why, source->name, 0,
                       "a channel changes twice at %s: the times have lost digits",
                       INSTANT(source->now.time_ps));
    add_edges(merger, probe_index, edges, count);
    return true;
}

/* Whether another line has changed well after this one's last sample. */
static bool ends_early(const reader *source, const slicer *line, const record_gaps *gaps)
{
    return source->ended && (gaps->missing || slicer_period_ps(line) > 0) &&
           (source->last.time_ps - line->last_ps) / (MISSING_SAMPLES_MAX + 1) > gaps->interval_ps;
}

bool analogue_check_whole(const reader *source, problem *why)
{
    for (uint32_t rest = analogue_probes(source) & source->watched; rest; rest &= rest - 1) {
        int index = __builtin_ctz(rest);
        const slicer *line = &source->voltages->lines[index];
        const record_gaps *gaps = &source->voltages->gaps[index];
        if (!gaps->has_gap && !ends_early(source, line, gaps))
            continue;
        char label[CHANNEL_LABEL_SIZE];
        probe_label(&source->channels, source->probes[index], label);
        segsim_ps time_ps = gaps->has_gap ? gaps->gap_ps : line->last_ps;
        if (gaps->off_screen)
            return fail_at(
                why, source->name, 0,
                "%s runs off the screen at %s; capture it again with more volts a division", label,
                INSTANT(time_ps));
        return fail_at(why, source->name, 0,
                       "%s %s at %s, so pulses may be missing; export it again", label,
                       gaps->has_gap ? "has a gap" : "is cut off", INSTANT(time_ps));
    }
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
    analogue *merger = source->voltages;
    while (merger && merger->first_measurement < merger->measurement_end &&
           merger->measurements[merger->first_measurement].time_ps <= until_ps) {
        *next = merger->measurements[merger->first_measurement++];
        if (source->watched >> next->line & 1)
            return true;
    }
    return false;
}

static bool has_room_to_measure(const reader *source, analogue *merger)
{
    if (merger->first_measurement == merger->measurement_end)
        merger->first_measurement = merger->measurement_end = 0;
    if (merger->measurement_end <= MEASUREMENTS_MAX - PROBES_MAX)
        return true;
    size_t kept = 0;
    for (size_t i = merger->first_measurement; i < merger->measurement_end; i++)
        if (source->watched >> merger->measurements[i].line & 1)
            merger->measurements[kept++] = merger->measurements[i];
    merger->first_measurement = 0;
    merger->measurement_end = kept;
    return kept <= MEASUREMENTS_MAX - PROBES_MAX;
}

/*
 * Edges between the same two samples may have come in either order, so they make one instant, as
 * they would on an analyser. Returns the index after them, and their time.
 */
static size_t gather(analogue *merger, segsim_ps *time_ps)
{
    const sliced_edge first = waiting_at(merger, merger->first_waiting)->edge;
    const uint64_t logic_bit = 1;
    uint64_t taken = 0;
    size_t index = merger->first_waiting;
    for (; index < merger->waiting_end; index++) {
        const waiting_edge *entry = waiting_at(merger, index);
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

static void give_instant(reader *source, analogue *merger)
{
    sample next = source->last;
    size_t end = gather(merger, &next.time_ps);
    next.time_ps = later(next.time_ps, source->last.time_ps + 1);
    for (; merger->first_waiting < end; merger->first_waiting++) {
        const waiting_edge *entry = waiting_at(merger, merger->first_waiting);
        const sliced_edge *edge = &entry->edge;
        next.levels ^= entry->levels;
        next.unknown ^= entry->unknown;
        if (entry->probe_index == LOGIC)
            continue;
        next.levels ^= (uint32_t)(edge->kind != EDGE_NONE) << entry->probe_index;
        if (edge->kind == EDGE_RISE || edge->volts > 0)
            merger->measurements[merger->measurement_end++] =
                (capture_measurement){next.time_ps,       edge->lead_ps,      edge->lag_ps,
                                      (float)edge->volts, entry->probe_index, edge->is_low_level};
    }
    if (next.levels != source->last.levels || next.unknown != source->last.unknown)
        *source->out++ = source->last = next;
}

static bool is_first_ready(const reader *source, analogue *merger)
{
    /* A line that hovers at the threshold cannot hold the others up for ever. */
    if (merger->finished ||
        merger->waiting_end - merger->first_waiting > WAITING_MAX - WAITING_RESERVE)
        return true;
    const sliced_edge *first = &waiting_at(merger, merger->first_waiting)->edge;
    segsim_ps last_companion_ps = later(first->sampled_ps, first->time_ps + SKEW_PS);
    for (uint32_t rest = merger->probes & source->watched; rest; rest &= rest - 1)
        if (slicer_horizon_ps(&merger->lines[__builtin_ctz(rest)]) <= last_companion_ps)
            return false;
    return true;
}

bool analogue_give(reader *source)
{
    analogue *merger = source->voltages;
    while (merger->first_waiting < merger->waiting_end && source->out < source->out_end &&
           is_first_ready(source, merger)) {
        if (has_room_to_measure(source, merger))
            give_instant(source, merger);
        else
            source->out_end = source->out;
    }
    source->ended = merger->finished && merger->first_waiting == merger->waiting_end;
    return !merger->finished && source->out < source->out_end;
}

static bool is_any_uneven(const analogue *merger)
{
    for (uint32_t rest = merger->probes; rest; rest &= rest - 1)
        if (slicer_period_ps(&merger->lines[__builtin_ctz(rest)]) == 0)
            return true;
    return false;
}

static void take_logic(reader *source, analogue *merger)
{
    const sample now = source->now;
    waiting_edge change = {.edge = {.time_ps = now.time_ps, .sampled_ps = now.time_ps},
                           .probe_index = LOGIC,
                           .levels = now.levels ^ merger->logic.levels,
                           .unknown = now.unknown ^ merger->logic.unknown};
    bool changed = (change.levels | change.unknown) & source->watched;
    if (source->instants == 0) {
        *source->out++ = source->last = merger->logic = now;
    } else if (changed) {
        add_waiting(merger, change);
        merger->logic = now;
    }
    if (source->instants == 0 || changed || !source->separate_clocks || is_any_uneven(merger))
        reader_count_instant(source, now.time_ps);
}

void analogue_end_instant(reader *source)
{
    take_logic(source, source->voltages);
    analogue_give(source);
}

void analogue_finish(reader *source)
{
    analogue *merger = source->voltages;
    take_logic(source, merger);
    for (uint32_t rest = merger->probes & source->watched; rest; rest &= rest - 1) {
        sliced_edge edges[SLICER_EDGES_MAX];
        int index = __builtin_ctz(rest);
        add_edges(merger, index, edges, slicer_finish(&merger->lines[index], edges));
    }
    merger->finished = true;
}
