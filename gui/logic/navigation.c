#include "gui/logic/navigation.h"

#include <math.h>
#include <string.h>

#include "gui/logic/box.h"
#include "support/times.h"

#define SHORTEST_BUS_SPAN_PS SEGSIM_NS(2)

/* For a fault that has neither a limit nor a frame. */
#define LONE_FAULT_SPAN_PS SEGSIM_US(400)

/* A limit takes up this part of the bus view, and a frame has this part of itself on each side. */
enum { LIMITS_IN_VIEW = 6, FRAME_MARGINS = 40 };

segsim_ps end_of_run(const live_session *live)
{
    return live->concluded && !live->has_demo && !session_firmware(live->run)
               ? live->verdict.end_ps
               : segsim_now(live->sim);
}

segsim_ps time_shown(const live_session *live)
{
    return live->view.looks_back ? live->view.cursor_ps : segsim_now(live->sim);
}

/* The frame that was under way at this time, or NULL. */
static const segsim_frame *frame_around(const live_session *live, segsim_ps time_ps)
{
    const kept_frame *next = timeline_frame_after(live->chip->past, time_ps - 1);
    const segsim_frame *frame = next ? &next->frame : segsim_open_frame(live->sim);
    return frame && frame->start_ps <= time_ps ? frame : NULL;
}

const segsim_frame *frame_shown(const live_session *live, bool *is_open)
{
    const segsim_frame *under_way = segsim_open_frame(live->sim);
    const segsim_frame *around = frame_around(live, time_shown(live));
    const kept_frame *latest = timeline_frame_before(live->chip->past, time_shown(live));
    /* At speed the frame under way would be a blur, unless it is stuck. */
    bool is_steady = around && (!latest || live->paused || live->chip->now.multiplexed ||
                                time_shown(live) - around->start_ps > STUCK_FRAME_PS);
    *is_open = is_steady && around == under_way;
    return is_steady ? around : latest ? &latest->frame : NULL;
}

/* A frame under way is given room up to `until_ps` by doubling, so its edges mostly stand still. */
static time_span span_of_frame(const live_session *live, const segsim_frame *frame,
                               segsim_ps until_ps)
{
    bool is_open = frame == segsim_open_frame(live->sim);
    segsim_ps length_ps = is_open ? SEGSIM_US(8) : frame->end_ps - frame->start_ps + 1;
    while (is_open && length_ps < until_ps - frame->start_ps && length_ps < SEGSIM_TIME_MAX / 4)
        length_ps *= 2;
    segsim_ps margin_ps = length_ps / FRAME_MARGINS;
    return (time_span){frame->start_ps - margin_ps, length_ps + 2 * margin_ps};
}

time_span bus_span(const live_session *live)
{
    bool is_open;
    const segsim_frame *frame = frame_shown(live, &is_open);
    return frame && !live->view.bus.length_ps ? span_of_frame(live, frame, segsim_now(live->sim))
                                              : live->view.bus;
}

void go_to_present(live_session *live)
{
    if (live->view.looks_back)
        live->paused = false;
    live->view = (viewpoint){.first_fault = live->view.first_fault};
}

/* Each chip drops chapters of its own, so another's picture may be of a slightly other time. */
static void move_cursor(live_session *live, segsim_ps time_ps)
{
    time_ps = timeline_nearest(live->chip->past, later(earlier(time_ps, end_of_run(live)), 0));
    for (live_chip *chip = live->chips; chip < live->chips + live->chip_count; chip++) {
        timeline_recall(chip->past, timeline_nearest(chip->past, time_ps), &chip->recalled);
        chip_picture_begin(&chip->then, &chip->recalled, chip->now.hides_unknown);
        chip_picture_settle(&chip->then);
    }
    live->paused = live->view.looks_back = true;
    live->view.cursor_ps = time_ps;
    live->view.bus = (time_span){0};
    live->view.fault = NO_FAULT;
}

void go_to_frame(live_session *live, segsim_ps end_ps)
{
    if (!live->view.top_frame_ps)
        live->view.top_frame_ps = segsim_now(live->sim);
    move_cursor(live, end_ps);
}

void go_to_time(live_session *live, segsim_ps time_ps)
{
    move_cursor(live, time_ps);
    const kept_frame *next = timeline_frame_after(live->chip->past, live->view.cursor_ps);
    bool is_inside = next && next->frame.start_ps <= live->view.cursor_ps;
    live->view.top_frame_ps = is_inside ? next->frame.end_ps : later(live->view.cursor_ps, 1);
}

void go_to_adjacent_frame(live_session *live, bool forwards)
{
    bool is_open;
    const segsim_frame *shown = frame_shown(live, &is_open);
    segsim_ps end_ps = shown && !is_open ? shown->end_ps : time_shown(live);
    const kept_frame *next = forwards ? timeline_frame_after(live->chip->past, end_ps)
                                      : timeline_frame_before(live->chip->past, end_ps - 1);
    if (next)
        go_to_time(live, next->frame.end_ps);
}

void explain_fault(live_session *live, const fault *entry)
{
    live_session_choose_chip(live, entry->chip);
    const segsim_frame *frame = frame_around(live, entry->time_ps);
    segsim_ps length_ps = entry->limit_ps ? LIMITS_IN_VIEW * entry->limit_ps : LONE_FAULT_SPAN_PS;
    live->view.fault = entry->id;
    live->view.bus =
        frame && !entry->limit_ps
            ? span_of_frame(live, frame, entry->time_ps)
            : (time_span){entry->time_ps - entry->span_ps - length_ps * 2 / 5, length_ps};
}

void go_to_fault(live_session *live, const fault *entry)
{
    live_session_choose_chip(live, entry->chip);
    go_to_time(live, entry->time_ps);
    explain_fault(live, entry);
}

void go_to_next_fault(live_session *live)
{
    const faults *list = &live->faults;
    const fault *present = faults_find(list, live->view.fault);
    int next = present ? (int)(present - list->kept) : 0;
    if (present && live->view.looks_back) /* else only the bus view has been there yet */
        next++;
    live->view.first_fault = next % list->count;
    go_to_fault(live, &list->kept[live->view.first_fault]);
}

void look_at_chip(live_session *live, int chip)
{
    if (live->chip == &live->chips[chip])
        return;
    live_session_choose_chip(live, chip);
    if (live->view.looks_back)
        go_to_time(live, live->view.cursor_ps);
    else
        go_to_present(live);
}

/* The middle of the view stays within the run. */
static void set_bus_span(live_session *live, double from_ps, double length_ps)
{
    double end_ps = (double)segsim_now(live->sim);
    from_ps = fmax(fmin(from_ps, end_ps - length_ps / 2), -length_ps / 2);
    live->view.bus = (time_span){llround(from_ps), llround(length_ps)};
}

void zoom_bus(live_session *live, double share, double factor)
{
    time_span span = bus_span(live);
    double before_ps = (double)span.length_ps;
    double longest_ps = (double)earlier(segsim_now(live->sim), SEGSIM_TIME_MAX / 16);
    double after_ps =
        fmax(fmin(before_ps * factor, fmax(longest_ps, before_ps)), (double)SHORTEST_BUS_SPAN_PS);
    if (span.length_ps)
        set_bus_span(live, (double)span.from_ps + share * (before_ps - after_ps), after_ps);
}

void pan_bus(live_session *live, double share)
{
    time_span span = bus_span(live);
    if (span.length_ps)
        set_bus_span(live, (double)span.from_ps + share * (double)span.length_ps,
                     (double)span.length_ps);
}

/* A row is a run of like frames, and is known by the last. These are NULL at the list's ends. */
static const kept_frame *older_row(const timeline *past, const kept_frame *row)
{
    return timeline_frame_before(past, row->first_end_ps - 1);
}

static const kept_frame *newer_row(const timeline *past, const kept_frame *row)
{
    const kept_frame *last = timeline_frame_after(past, row->frame.end_ps), *next = last;
    while (next && next->first_end_ps == last->first_end_ps) {
        last = next;
        next = timeline_frame_after(past, last->frame.end_ps);
    }
    return last;
}

/* Moves the top up until the list is full, or has all that there is. */
static const kept_frame *fill_rows(const timeline *past, const kept_frame *top, int shown)
{
    for (const kept_frame *row = top; row && shown > 0; row = older_row(past, row))
        shown--;
    for (const kept_frame *newer; top && shown > 0 && (newer = newer_row(past, top)); shown--)
        top = newer;
    return top;
}

const kept_frame *top_frame(const live_session *live, int shown)
{
    const timeline *past = live->chip->past;
    segsim_ps top_ps = live->view.top_frame_ps;
    const kept_frame *top = timeline_frame_before(past, top_ps ? top_ps : SEGSIM_NEVER);
    return fill_rows(past, top ? top : timeline_frame_after(past, top_ps), shown);
}

void scroll_frames(live_session *live, int rows, int shown)
{
    const timeline *past = live->chip->past;
    const kept_frame *top = top_frame(live, shown);
    for (; top && rows > 0 && older_row(past, top); rows--)
        top = older_row(past, top);
    for (; top && rows < 0; rows++)
        top = newer_row(past, top);
    top = fill_rows(past, top, shown);
    bool is_newest = !top || !timeline_frame_after(past, top->frame.end_ps);
    live->view.top_frame_ps = is_newest ? 0 : top->frame.end_ps;
}

static int within_list(int row, int count, int shown)
{
    return greater(lesser(row, count - shown), 0);
}

int top_fault(const live_session *live, int shown)
{
    return within_list(live->view.first_fault, live->faults.count, shown);
}

void scroll_faults(live_session *live, int rows, int shown)
{
    live->view.first_fault = within_list(top_fault(live, shown) + rows, live->faults.count, shown);
}

void scroll_serial(live_session *live, int rows, int shown)
{
    const char *text = session_serial(live->run);
    int lines = *text != '\0';
    for (; (text = strchr(text, '\n')) && text[1]; text++)
        lines++;
    live->view.serial_lines_hidden =
        within_list(live->view.serial_lines_hidden - rows, lines, shown);
}
