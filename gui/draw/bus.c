#include "gui/draw/bus.h"

#include <math.h>
#include <stdio.h>

#include "gui/draw/card.h"
#include "gui/logic/navigation.h"
#include "run/excerpt_drawing.h"

enum { NAMES_WIDTH = 34, TALLEST_LANE = 44, ROW = 17, NARROWEST_BYTE = 5 }; /* points */

/* A stretch of time, drawn across some pixels. */
typedef struct view {
    const timeline *past;
    time_span span;
    segsim_ps known_ps; /* the run has got this far */
    box area;
} view;

static segsim_ps end_of(const view *shown)
{
    return earlier(shown->span.from_ps + shown->span.length_ps, shown->known_ps);
}

static double pixels_in(const view *shown, segsim_ps length_ps)
{
    return (double)length_ps / (double)shown->span.length_ps * shown->area.width;
}

static int x_of(const view *shown, segsim_ps time_ps)
{
    double x = pixels_in(shown, time_ps - shown->span.from_ps);
    return shown->area.x + (int)fmin(fmax(x, 0), shown->area.width);
}

/* The last instant that the pixel at `x` stands for. */
static segsim_ps end_of_pixel(const view *shown, int x)
{
    double share = (double)(x + 1 - shown->area.x) / shown->area.width;
    return shown->span.from_ps + (segsim_ps)(share * (double)shown->span.length_ps);
}

static int stroke_of(const canvas *to)
{
    return greater((int)(to->scale + 0.25), 1);
}

/* Of the edges in one pixel, only the first is looked for. */
static void draw_wave(canvas *to, const view *shown, box row, segsim_pin line, segsim_ps from_ps,
                      segsim_ps until_ps)
{
    int stroke = stroke_of(to), left = x_of(shown, from_ps);
    while (from_ps < until_ps) {
        bool high = timeline_level(shown->past, line, from_ps);
        segsim_ps edge_ps = timeline_next_edge(shown->past, line, from_ps, until_ps);
        int right = x_of(shown, edge_ps);
        canvas_fill(to,
                    (box){left, high ? row.y : row.y + row.height - stroke, right - left, stroke},
                    INK_BUS);
        if (edge_ps < until_ps)
            canvas_fill(to, (box){right, row.y, stroke, row.height}, mix(INK_CARD, INK_BUS, 150));
        left = right;
        from_ps = later(edge_ps, end_of_pixel(shown, right));
    }
}

static void draw_lane(canvas *to, const view *shown, box row, segsim_pin line)
{
    segsim_ps from_ps = timeline_kept_from(shown->past, later(shown->span.from_ps, 0));
    while (from_ps < end_of(shown)) {
        segsim_ps until_ps = earlier(timeline_kept_until(shown->past, from_ps), end_of(shown));
        draw_wave(to, shown, row, line, from_ps, until_ps);
        from_ps = timeline_kept_from(shown->past, until_ps);
    }
}

static void draw_label(canvas *to, box place, uint32_t colour, const char *text)
{
    canvas_round_box(to, place, px(to, 3), mix(INK_CARD, colour, 36));
    if (place.width >= canvas_text_width(to, FONT_SMALL_CODE, text))
        canvas_text(to, place, (pen){FONT_SMALL_CODE, colour, TO_CENTRE}, "%s", text);
}

static segsim_ps next_rise(const view *shown, segsim_ps after_ps, segsim_ps until_ps)
{
    do
        after_ps = timeline_next_edge(shown->past, SEGSIM_CLK, after_ps, until_ps);
    while (after_ps < until_ps && !timeline_level(shown->past, SEGSIM_CLK, after_ps));
    return after_ps;
}

/* Writes each byte under the clocks that carried it, or marks the frame if they would not show. */
static void draw_bytes(canvas *to, const view *shown, box row, const segsim_frame *frame,
                       segsim_ps end_ps, bool has_ack)
{
    segsim_ps time_ps = frame->start_ps;
    if (pixels_in(shown, end_ps - time_ps) < (double)frame->count * px(to, NARROWEST_BYTE) ||
        timeline_kept_until(shown->past, time_ps) < end_ps ||
        timeline_kept_from(shown->past, time_ps) != time_ps) {
        int left = x_of(shown, time_ps);
        draw_label(to, (box){left, row.y, greater(x_of(shown, end_ps) - left, 1), row.height},
                   INK_BUS, "");
        return;
    }
    for (uint32_t byte = 0; byte < frame->count && byte < SEGSIM_FRAME_BYTES; byte++) {
        int left = x_of(shown, time_ps = next_rise(shown, time_ps, end_ps));
        for (int bit = 1; bit < 8; bit++)
            time_ps = next_rise(shown, time_ps, end_ps);
        char hex[4];
        snprintf(hex, sizeof hex, "%02X", frame->bytes[byte]);
        draw_label(to, (box){left, row.y, x_of(shown, time_ps) - left, row.height},
                   byte < frame->sent ? INK_BUS : INK_GOOD, hex);
        if (has_ack)
            time_ps = next_rise(shown, time_ps, end_ps);
    }
}

static void draw_frames_bytes(canvas *to, const view *shown, box row, const segsim *sim)
{
    bool has_ack = segsim_info(segsim_part_of(sim))->has_ack;
    const kept_frame *next = timeline_frame_after(shown->past, shown->span.from_ps);
    while (next && next->frame.start_ps < end_of(shown)) {
        segsim_ps end_ps = next->frame.end_ps;
        draw_bytes(to, shown, row, &next->frame, end_ps, has_ack);
        next = timeline_frame_after(shown->past,
                                    later(end_ps, end_of_pixel(shown, x_of(shown, end_ps))));
    }
    const segsim_frame *open = segsim_open_frame(sim);
    if (open && open->start_ps < end_of(shown))
        draw_bytes(to, shown, row, open, shown->known_ps, has_ack);
}

/* A bar as long as a time, with its words at the right. */
static void draw_measure(canvas *to, const view *shown, box row, segsim_ps from_ps,
                         segsim_ps length_ps, uint32_t colour, const char *words)
{
    int left = x_of(shown, from_ps), right = x_of(shown, from_ps + length_ps);
    box bar = box_centred((box){left, row.y, greater(right - left, stroke_of(to)), row.height},
                          greater(right - left, stroke_of(to)), px(to, 5));
    canvas_fill(to, bar, colour);
    cut_left(&row, bar.x + bar.width + px(to, 6) - row.x);
    canvas_text(to, row, (pen){FONT_SMALL, colour, TO_LEFT}, "%s %s", DURATION(length_ps), words);
}

/* Shades the limit and, on top of it, the time that fell short. Cuts their measures off `room`. */
static void mark_fault(canvas *to, const view *shown, box *room, const fault *entry)
{
    segsim_ps from_ps = entry->time_ps - entry->span_ps;
    uint32_t colour = severity_colour(entry->severity);
    if (from_ps > end_of(shown) || from_ps + entry->limit_ps < shown->span.from_ps)
        return;
    box rows = cut_bottom(room, entry->limit_ps ? 2 * px(to, ROW - 3) : 0), band = shown->area;
    band.height = room->y + room->height - band.y;
    band.x = x_of(shown, from_ps);
    band.width = x_of(shown, from_ps + entry->limit_ps) - band.x;
    canvas_fill(to, band, mix(INK_CARD, INK_GOOD, 24));
    band.width = greater(x_of(shown, entry->time_ps) - band.x, px(to, 2));
    canvas_fill(to, band, mix(INK_CARD, colour, entry->limit_ps ? 90 : 200));
    if (!entry->limit_ps)
        return;
    draw_measure(to, shown, cut_top(&rows, rows.height / 2), from_ps, entry->span_ps, colour,
                 entry->count > 1 ? "the first time" : "seen");
    draw_measure(to, shown, rows, from_ps, entry->limit_ps, INK_GOOD, "needed");
}

/* The chip saw no edge, so the voltage is drawn: in dots, where there was no more time for it. */
static void draw_rise(canvas *to, const view *shown, box row, const fault *entry)
{
    segsim_ps from_ps = entry->time_ps - entry->span_ps;
    int stroke = stroke_of(to), end = x_of(shown, from_ps + entry->limit_ps);
    for (int x = x_of(shown, from_ps); x < end; x++) {
        double share = (double)(end_of_pixel(shown, x) - from_ps) / (double)entry->limit_ps;
        int height = (int)(risen_after(fmin(fmax(share, 0), 1)) * (row.height - 2 * stroke));
        bool was_reached = x < x_of(shown, entry->time_ps);
        if (was_reached || x / (3 * stroke) % 2)
            canvas_fill(to, (box){x, row.y + row.height - 2 * stroke - height, 1, 2 * stroke},
                        was_reached ? INK_TEXT : INK_QUIET);
    }
    canvas_fill(to, (box){row.x, row.y, row.width, stroke}, INK_FAINT);
    cut_left(&row, end + px(to, 6) - row.x);
    canvas_text(to, cut_top(&row, px(to, ROW)), (pen){FONT_SMALL, INK_QUIET, TO_LEFT}, "threshold");
}

static void draw_explanation(canvas *to, box area, const fault *entry)
{
    int line = px(to, 16);
    canvas_text(to, cut_top(&area, line),
                (pen){FONT_HEADING, severity_colour(entry->severity), TO_LEFT}, "%s", entry->title);
    if (*entry->place) {
        box source = cut_bottom(&area, line * (*entry->source ? 2 : 1));
        canvas_text(to, cut_top(&source, line), (pen){FONT_SMALL, INK_FAINT, TO_LEFT}, "%s",
                    entry->place);
        canvas_text(to, source, (pen){FONT_SMALL_CODE, INK_SEGMENT, TO_LEFT}, "%s", entry->source);
    }
    /* The list has the message too, so the hint has first call on the room. */
    int hint_height = line * canvas_paragraph_lines(to, FONT_SMALL, area.width, entry->hint);
    hint_height = cut_bottom(&area, hint_height).height;
    canvas_paragraph(to, &area, line, (pen){FONT_SMALL, INK_TEXT, TO_LEFT}, entry->message);
    area.height += hint_height;
    canvas_paragraph(to, &area, line, (pen){FONT_SMALL, INK_QUIET, TO_LEFT}, entry->hint);
}

static void write_note(const live_session *live, time_span span, char *note, size_t size)
{
    bool is_open;
    const segsim_frame *frame = frame_shown(live, &is_open);
    if (live->view.bus.length_ps)
        snprintf(note, size, "%s from %s", ROUGH_DURATION(span.length_ps),
                 INSTANT(later(span.from_ps, 0)));
    else
        snprintf(note, size, "%s, %s; the wheel zooms, and a drag pans",
                 is_open                 ? "frame under way"
                 : live->view.looks_back ? "this frame"
                                         : "latest frame",
                 ROUGH_DURATION((is_open ? time_shown(live) : frame->end_ps) - frame->start_ps));
}

void draw_bus(canvas *to, box area, const live_session *live)
{
    view shown = {live->chip->past, bus_span(live), .known_ps = segsim_now(live->sim)};
    if (!shown.span.length_ps) {
        draw_absence(to, draw_card(to, area, "BUS", ""), "No frame yet");
        return;
    }
    char note[128];
    write_note(live, shown.span, note, sizeof note);
    area = draw_card(to, area, "BUS", note);
    const fault *entry = faults_find(&live->faults, live->view.fault);
    if (entry) {
        draw_explanation(to, cut_right(&area, area.width * 42 / 100), entry);
        cut_right(&area, px(to, 16));
    }

    box names = cut_left(&area, px(to, NAMES_WIDTH));
    if (area.width <= 0)
        return;
    shown.area = area;
    canvas_spot(to, area, SPOT_BUS, 0);
    box bytes = cut_bottom(&area, px(to, ROW));
    cut_bottom(&area, px(to, 3));
    if (entry)
        mark_fault(to, &shown, &area, entry);
    else if (live->view.looks_back && time_shown(live) >= shown.span.from_ps &&
             time_shown(live) <= end_of(&shown))
        canvas_fill(to, (box){x_of(&shown, time_shown(live)), area.y, px(to, 1), area.height},
                    INK_FAINT);

    segsim_part part = segsim_part_of(live->sim);
    int lines = segsim_info(part)->bus_pins;
    int lanes = entry && entry->is_short_rise ? lines + 1 : lines, pitch = area.height / lanes;
    for (int lane = 0; lane < lanes; lane++) {
        box row =
            box_centred(cut_top(&area, pitch), area.width, lesser(pitch, px(to, TALLEST_LANE)));
        canvas_text(to, (box){names.x, row.y, names.width, row.height},
                    (pen){FONT_SMALL_CODE, INK_QUIET, TO_LEFT}, "%s",
                    lane < lines ? segsim_pin_name(part, lane) : "rise");
        if (lane < lines)
            draw_lane(to, &shown, box_inset(row, 0, row.height / 5), (segsim_pin)lane);
        else if (entry)
            draw_rise(to, &shown, row, entry);
    }
    draw_frames_bytes(to, &shown, bytes, live->sim);
}
