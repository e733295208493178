#include "gui/draw/time_bar.h"

#include "gui/draw/card.h"
#include "gui/logic/navigation.h"

enum { SHORTCUTS_WIDTH = 232, END_LABEL_WIDTH = 62 }; /* points */

static segsim_ps time_at(box track, int x, segsim_ps end_ps)
{
    return (segsim_ps)((double)end_ps * (x - track.x) / track.width);
}

static int x_of(box track, segsim_ps time_ps, segsim_ps end_ps)
{
    return track.x + (int)((double)earlier(time_ps, end_ps) / (double)end_ps * (track.width - 1));
}

/* Frames whose edges are no longer kept are fainter. */
static void draw_traffic(canvas *to, box track, const timeline *past, segsim_ps end_ps)
{
    box strip = box_inset(track, 0, track.height / 4);
    for (int x = track.x, step = px(to, 1); x + step <= track.x + track.width; x += step) {
        segsim_ps from_ps = time_at(track, x, end_ps), to_ps = time_at(track, x + step, end_ps);
        if (timeline_has_frames(past, from_ps, to_ps))
            canvas_fill(
                to, (box){x, strip.y, step, strip.height},
                mix(INK_WELL, INK_BUS, timeline_kept_from(past, from_ps) <= to_ps ? 130 : 50));
    }
}

/* The gravest are first in the list, and so are drawn last. */
static void draw_fault_marks(canvas *to, box track, const faults *list, segsim_ps end_ps)
{
    for (int n = list->count - 1; n >= 0; n--) {
        const fault *entry = &list->kept[n];
        int x = x_of(track, entry->time_ps, end_ps), size = px(to, 9);
        box head = {x - size / 2, track.y - size / 2, size, size};
        canvas_fill(to, (box){x, track.y, px(to, 1), track.height},
                    severity_colour(entry->severity));
        canvas_round_box(to, head, size / 2, severity_colour(entry->severity));
        canvas_spot(to, head, SPOT_FAULT, (int64_t)entry->id);
    }
}

void draw_time_bar(canvas *to, box area, const live_session *live)
{
    canvas_fill(to, area, INK_BACKGROUND);
    canvas_round_box(to, area, px(to, 8), INK_CARD);
    area = box_inset(area, px(to, CARD_MARGIN), 0);

    box line = cut_right(&area, px(to, SHORTCUTS_WIDTH));
    draw_shortcut(to, &line, CONTROL_EARLIER_FRAME, "PgUp", NULL, false);
    draw_shortcut(to, &line, CONTROL_LATER_FRAME, "PgDn", "frame", false);
    draw_shortcut(to, &line, CONTROL_PRESENT, "End", "now", !live->view.looks_back);
    segsim_ps end_ps = later(end_of_run(live), 1);
    canvas_text(to, cut_right(&area, px(to, END_LABEL_WIDTH)),
                (pen){FONT_SMALL, INK_FAINT, TO_CENTRE}, "%s", ROUGH_DURATION(end_ps));
    if (area.width <= 0)
        return;

    box track = box_inset(area, 0, px(to, 10));
    canvas_round_box(to, track, px(to, 3), INK_WELL);
    canvas_spot(to, area, SPOT_TIMELINE, end_ps);
    draw_traffic(to, track, live->chip->past, end_ps);
    draw_fault_marks(to, track, &live->faults, end_ps);
    box cursor = {x_of(track, time_shown(live), end_ps) - px(to, 1), track.y + px(to, 5), px(to, 3),
                  track.height};
    canvas_round_box(to, cursor, px(to, 1), INK_TEXT);
}
