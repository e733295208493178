#include "gui/logic/timeline.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "gui/logic/allocate.h"
#include "support/times.h"

enum { CHAPTER_FRAMES = 256, MARKS = 2048, BUS_LEVELS = (1 << SEGSIM_BUS_PINS) - 1 };

/* Edge 0 is the snapshot's own levels. Keys and the supply do not change inside a chapter. */
typedef struct chapter {
    segsim snapshot;
    segsim_ps end_ps; /* SEGSIM_NEVER for the latest */
    int edge_count, frame_count;
    segsim_ps times_ps[CHAPTER_EDGES];
    uint8_t levels[CHAPTER_EDGES];
    kept_frame frames[CHAPTER_FRAMES];
} chapter;

struct timeline {
    segsim_observer observer;
    chapter **chapters;
    int count, most;
    bool has_heard;
    kept_frame latest; /* it has no bytes and no bits before the first */
    segsim_ps mark_ps; /* the time that each mark stands for */
    bool marks[MARKS];
};

static segsim_ps start_of(const chapter *part)
{
    return part->times_ps[0];
}

/* Recording */

static bool meets_a_finding(const segsim_result *result, segsim_ps from_ps, segsim_ps to_ps)
{
    for (int n = 0; n < result->finding_count; n++)
        if (result->findings[n].first_ps >= from_ps && result->findings[n].first_ps < to_ps)
            return true;
    return false;
}

/* Drops the chapter that leaves the least gap for its age. A fault may begin in the one before. */
static void drop_chapter(timeline *past, const segsim *sim)
{
    segsim_result result;
    segsim_check(sim, &result);
    int chosen = 1;
    double least = INFINITY;
    for (int n = 1; n + 1 < past->count; n++) {
        const chapter *part = past->chapters[n], *next = past->chapters[n + 1];
        double gap = (double)(start_of(next) - past->chapters[n - 1]->end_ps) /
                     (double)(segsim_now(sim) - part->end_ps + 1);
        segsim_ps reach_ps = start_of(next) == part->end_ps ? next->end_ps : part->end_ps;
        if (gap < least && !meets_a_finding(&result, start_of(part), reach_ps)) {
            least = gap;
            chosen = n;
        }
    }
    free(past->chapters[chosen]);
    for (past->count--; chosen < past->count; chosen++)
        past->chapters[chosen] = past->chapters[chosen + 1];
}

static chapter *begin_chapter(timeline *past, segsim *sim)
{
    if (past->count)
        past->chapters[past->count - 1]->end_ps = segsim_now(sim);
    if (past->count == past->most)
        drop_chapter(past, sim);
    chapter *part = past->chapters[past->count++] = must_allocate(1, sizeof *part);
    part->snapshot = *sim;
    segsim_observe(&part->snapshot, NULL);
    part->end_ps = SEGSIM_NEVER;
    part->times_ps[0] = segsim_now(sim);
    part->levels[0] = segsim_pins(sim) & BUS_LEVELS;
    part->edge_count = 1;
    return part;
}

static void on_change(void *context, segsim *sim)
{
    timeline *past = context;
    chapter *part = past->chapters[past->count - 1];
    uint8_t levels = segsim_pins(sim) & BUS_LEVELS;
    bool has_moved = levels != part->levels[part->edge_count - 1];
    /* The first that is heard of a capture is the levels that it began with, and no edge. */
    if (segsim_pressed(sim) != segsim_pressed(&part->snapshot) ||
        segsim_powered(sim) != segsim_powered(&part->snapshot) ||
        (has_moved && (!past->has_heard || part->edge_count == CHAPTER_EDGES))) {
        begin_chapter(past, sim);
    } else if (has_moved) {
        part->times_ps[part->edge_count] = segsim_now(sim);
        part->levels[part->edge_count++] = levels;
    }
    past->has_heard |= has_moved;
}

static void mark(timeline *past, segsim_ps time_ps)
{
    for (; time_ps / past->mark_ps >= MARKS; past->mark_ps *= 2)
        for (size_t n = 0; n < MARKS; n++)
            past->marks[n] = n < MARKS / 2 && (past->marks[2 * n] || past->marks[2 * n + 1]);
    past->marks[time_ps / past->mark_ps] = true;
}

static bool is_same_frame(const segsim_frame *a, const segsim_frame *b)
{
    size_t kept = a->count < SEGSIM_FRAME_BYTES ? a->count : SEGSIM_FRAME_BYTES;
    return a->count == b->count && a->stray_bits == b->stray_bits && a->ignored == b->ignored &&
           memcmp(a->bytes, b->bytes, kept) == 0;
}

static void on_frame(void *context, segsim *sim, const segsim_frame *frame)
{
    timeline *past = context;
    if (!frame->count && frame->stray_bits < 2)
        return; /* pins being set up */
    past->latest = is_same_frame(&past->latest.frame, frame)
                       ? (kept_frame){*frame, past->latest.repeats + 1, past->latest.first_end_ps}
                       : (kept_frame){*frame, 0, frame->end_ps};
    chapter *part = past->chapters[past->count - 1];
    if (part->frame_count == CHAPTER_FRAMES)
        part = begin_chapter(past, sim);
    part->frames[part->frame_count++] = past->latest;
    mark(past, frame->end_ps);
}

timeline *timeline_open(segsim *sim, int most_chapters)
{
    timeline *past = must_allocate(1, sizeof *past);
    past->observer = (segsim_observer){.frame = on_frame, .change = on_change, .context = past};
    past->most = most_chapters > FEWEST_CHAPTERS ? most_chapters : FEWEST_CHAPTERS;
    past->chapters = must_allocate((size_t)past->most, sizeof(chapter *));
    past->mark_ps = SEGSIM_NS(1);
    begin_chapter(past, sim);
    return past;
}

void timeline_close(timeline *past)
{
    if (!past)
        return;
    for (int n = 0; n < past->count; n++)
        free(past->chapters[n]);
    free(past->chapters);
    free(past);
}

const segsim_observer *timeline_observer(const timeline *past)
{
    return &past->observer;
}

/* Looking back */

/* The latest chapter to have begun by this time, or else the first. */
static int chapter_at(const timeline *past, segsim_ps time_ps)
{
    int found = 0;
    for (int end = past->count; end - found > 1;) {
        int middle = (found + end) / 2;
        if (start_of(past->chapters[middle]) <= time_ps)
            found = middle;
        else
            end = middle;
    }
    return found;
}

/* The same, for a chapter's edges. */
static int edge_at(const chapter *part, segsim_ps time_ps)
{
    int found = 0;
    for (int end = part->edge_count; end - found > 1;) {
        int middle = (found + end) / 2;
        if (part->times_ps[middle] <= time_ps)
            found = middle;
        else
            end = middle;
    }
    return found;
}

segsim_ps timeline_kept_from(const timeline *past, segsim_ps time_ps)
{
    int n = chapter_at(past, time_ps);
    if (time_ps >= past->chapters[n]->end_ps && n + 1 < past->count)
        n++;
    return later(time_ps, start_of(past->chapters[n]));
}

segsim_ps timeline_kept_until(const timeline *past, segsim_ps time_ps)
{
    int n = chapter_at(past, timeline_kept_from(past, time_ps));
    while (n + 1 < past->count && start_of(past->chapters[n + 1]) == past->chapters[n]->end_ps)
        n++;
    return past->chapters[n]->end_ps;
}

segsim_ps timeline_nearest(const timeline *past, segsim_ps time_ps)
{
    segsim_ps before_ps = past->chapters[chapter_at(past, time_ps)]->end_ps - 1;
    segsim_ps after_ps = timeline_kept_from(past, time_ps);
    return before_ps < time_ps && time_ps - before_ps < after_ps - time_ps ? before_ps : after_ps;
}

void timeline_recall(const timeline *past, segsim_ps time_ps, segsim *then)
{
    const chapter *part = past->chapters[chapter_at(past, time_ps)];
    *then = part->snapshot;
    for (int edge = 0, last = edge_at(part, time_ps); edge <= last; edge++)
        segsim_replay(then, part->times_ps[edge], part->levels[edge]);
    segsim_wait_until(then, time_ps);
}

bool timeline_level(const timeline *past, segsim_pin line, segsim_ps time_ps)
{
    const chapter *part = past->chapters[chapter_at(past, time_ps)];
    return part->levels[edge_at(part, time_ps)] >> line & 1;
}

segsim_ps timeline_next_edge(const timeline *past, segsim_pin line, segsim_ps after_ps,
                             segsim_ps until_ps)
{
    int n = chapter_at(past, after_ps), edge = edge_at(past->chapters[n], after_ps);
    unsigned before = past->chapters[n]->levels[edge];
    for (; n < past->count; n++, edge = 0)
        for (const chapter *part = past->chapters[n]; edge < part->edge_count; edge++)
            if (part->times_ps[edge] >= until_ps || (part->levels[edge] ^ before) >> line & 1)
                return earlier(part->times_ps[edge], until_ps);
    return until_ps;
}

const kept_frame *timeline_frame_before(const timeline *past, segsim_ps time_ps)
{
    for (int n = chapter_at(past, time_ps); n >= 0; n--)
        for (int index = past->chapters[n]->frame_count - 1; index >= 0; index--)
            if (past->chapters[n]->frames[index].frame.end_ps <= time_ps)
                return &past->chapters[n]->frames[index];
    return NULL;
}

const kept_frame *timeline_frame_after(const timeline *past, segsim_ps time_ps)
{
    for (int n = chapter_at(past, time_ps); n < past->count; n++)
        for (int index = 0; index < past->chapters[n]->frame_count; index++)
            if (past->chapters[n]->frames[index].frame.end_ps > time_ps)
                return &past->chapters[n]->frames[index];
    return NULL;
}

bool timeline_has_frames(const timeline *past, segsim_ps from_ps, segsim_ps to_ps)
{
    for (segsim_ps n = from_ps / past->mark_ps; n <= to_ps / past->mark_ps && n < MARKS; n++)
        if (past->marks[n])
            return true;
    return false;
}
