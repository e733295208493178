#include "gui/draw/lists.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "gui/draw/card.h"
#include "gui/logic/navigation.h"

enum { LINE = 16 }; /* points */

/* Bytes `first` up to `end`, in hex. Returns `text`. */
static const char *in_hex(const segsim_frame *frame, uint32_t first, uint32_t end,
                          char text[3 * SEGSIM_FRAME_BYTES + 1])
{
    char *next = text;
    *next = 0;
    for (uint32_t i = first; i < end && i < SEGSIM_FRAME_BYTES; i++)
        next += snprintf(next, 4, "%02X ", frame->bytes[i]);
    return text;
}

static void draw_frame(canvas *to, box area, segsim_part part, const kept_frame *entry)
{
    const segsim_frame *frame = &entry->frame;
    char text[256];
    box line = cut_top(&area, px(to, LINE));
    int taken = canvas_text(to, line, (pen){FONT_SMALL_CODE, INK_FAINT, TO_RIGHT}, "%.3f ms",
                            (double)frame->start_ps / (double)SEGSIM_MS(1));
    cut_right(&line, taken + px(to, 10));
    canvas_text(to, line, (pen){FONT_SMALL, INK_TEXT, TO_LEFT}, "%s",
                segsim_describe(part, frame, text, sizeof text));

    line = cut_top(&area, px(to, LINE));
    if (entry->repeats) {
        snprintf(text, sizeof text, "%" PRIu64 " times", entry->repeats + 1);
        box badge = cut_right(&line, canvas_text_width(to, FONT_SMALL, text) + px(to, 12));
        canvas_round_box(to, badge, badge.height / 2, INK_KEY);
        canvas_text(to, badge, (pen){FONT_SMALL, INK_TEXT, TO_CENTRE}, "%s", text);
        cut_right(&line, px(to, 10));
    }
    cut_left(&line, canvas_text(to, line, (pen){FONT_SMALL_CODE, INK_BUS, TO_LEFT}, "%s",
                                in_hex(frame, 0, frame->sent, text)));
    canvas_text(to, line, (pen){FONT_SMALL_CODE, INK_GOOD, TO_LEFT}, "%s",
                in_hex(frame, frame->sent, frame->count, text));
}

/* Shows that a row is the one that the bus view has. */
static void draw_choice(canvas *to, box row)
{
    canvas_round_box(to, box_inset(row, -px(to, 3), -px(to, 2)), px(to, 3),
                     mix(INK_CARD, INK_BUS, 26));
}

void draw_frames(canvas *to, box area, const live_session *live)
{
    const timeline *past = live->chip->past;
    char note[48];
    snprintf(note, sizeof note, "%" PRIu64 " in all, newest first", segsim_frame_count(live->sim));
    area = draw_card(to, area, "FRAMES", segsim_frame_count(live->sim) ? note : "");
    int height = 2 * px(to, LINE), gap = px(to, 3);
    int rows = (area.height + 2 * gap + 1) / (height + 2 * gap + 1);
    canvas_spot(to, to->clip, SPOT_LIST, rows);

    const kept_frame *row = top_frame(live, rows);
    segsim_ps end_ps = end_of_run(live);
    if (!row)
        draw_absence(to, area, "No frame yet");
    else if (timeline_frame_after(past, row->frame.end_ps))
        draw_scroll_bar(to, area, (double)(end_ps - row->frame.end_ps), 0, (double)end_ps);

    bool is_open;
    const segsim_frame *shown = live->view.looks_back ? frame_shown(live, &is_open) : NULL;
    for (bool is_first = true; row && area.height >= height; is_first = false) {
        if (!is_first)
            canvas_fill(to, (box){area.x, area.y - gap - 1, area.width, px(to, 1)}, INK_RULE);
        box place = cut_top(&area, height);
        if (shown && shown->end_ps >= row->first_end_ps && shown->end_ps <= row->frame.end_ps)
            draw_choice(to, place);
        draw_frame(to, place, segsim_part_of(live->sim), row);
        canvas_spot(to, box_inset(place, 0, -gap), SPOT_FRAME, row->frame.end_ps);
        cut_top(&area, 2 * gap + 1);
        row = timeline_frame_before(past, row->first_end_ps - 1);
    }
}

static void draw_fault(canvas *to, box *area, const fault *entry)
{
    char times[32] = "";
    if (entry->count > 1)
        snprintf(times, sizeof times, "  ×%" PRIu64, entry->count);
    box line = cut_top(area, px(to, LINE)), half = line;
    int taken = canvas_text(to, cut_right(&half, line.width * 11 / 20),
                            (pen){FONT_SMALL, INK_FAINT, TO_RIGHT}, "%s%s", entry->place, times);
    cut_right(&line, taken + px(to, 8));
    canvas_text(to, line, (pen){FONT_HEADING, severity_colour(entry->severity), TO_LEFT}, "%s",
                entry->title);
    canvas_paragraph(to, area, px(to, LINE), (pen){FONT_SMALL, INK_TEXT, TO_LEFT}, entry->message);
}

enum { FAULT_GAP = 6 }; /* points */

static int fault_height(canvas *to, int width, const fault *entry)
{
    return px(to, LINE) * (1 + canvas_paragraph_lines(to, FONT_SMALL, width, entry->message));
}

/* How many of the last fit in `room`, though one is always said to. */
static int count_last_faults(canvas *to, box room, const faults *list)
{
    int fitting = 0;
    for (int left = room.height; fitting < list->count; fitting++, left -= px(to, FAULT_GAP)) {
        left -= fault_height(to, room.width, &list->kept[list->count - 1 - fitting]);
        if (left < 0)
            break;
    }
    return greater(fitting, 1);
}

/* Green is for a run that has been seen to work. */
static void draw_no_findings(canvas *to, box line, const live_session *live)
{
    bool has_silent_chip = false;
    for (const live_chip *chip = live->chips; chip < live->chips + live->chip_count; chip++)
        has_silent_chip |= segsim_frame_count(chip->now.sim) == 0;
    if (has_silent_chip && !live->concluded)
        canvas_text(to, line, (pen){FONT_BODY, INK_FAINT, TO_LEFT}, "No frame to judge yet");
    else
        canvas_text(to, line, (pen){FONT_BODY, INK_GOOD, TO_LEFT}, "No rule is broken");
}

void draw_findings(canvas *to, box area, const live_session *live)
{
    const faults *list = &live->faults;
    char note[48];
    snprintf(note, sizeof note, "%d in all; click to go there", list->count);
    box room = draw_card(to, area, "FINDINGS", list->count ? note : "");
    int line = px(to, LINE), rows = count_last_faults(to, room, list);
    int first = top_fault(live, rows);
    canvas_spot(to, area, SPOT_LIST, rows);
    area = room;
    if (!list->count)
        draw_no_findings(to, cut_top(&area, line), live);

    int whole = 0;
    for (int n = first; n < list->count && area.height >= line; n++) {
        const fault *entry = &list->kept[n];
        int wanted = fault_height(to, area.width, entry);
        box place = cut_top(&area, wanted);
        whole += place.height == wanted;
        if (entry->id == live->view.fault)
            draw_choice(to, place);
        canvas_spot(to, place, SPOT_FAULT, (int64_t)entry->id);
        draw_fault(to, &place, entry);
        cut_top(&area, px(to, FAULT_GAP));
    }
    draw_scroll_bar(to, room, first, whole, list->count);
}

static void draw_typed_line(canvas *to, box line, const live_session *live)
{
    canvas_round_box(to, line, px(to, 4), live->is_typing ? INK_BUS : INK_RULE);
    canvas_round_box(to, box_inset(line, px(to, 1), px(to, 1)), px(to, 3), INK_WELL);
    canvas_spot(to, line, SPOT_CONTROL, CONTROL_TYPE);
    line = box_inset(line, px(to, 6), px(to, 4));
    const char *end = live->typed_line;
    if (!live->is_typing && !*end) {
        canvas_text(to, line, (pen){FONT_SMALL, INK_FAINT, TO_LEFT}, "Enter, to type a line");
        return;
    }
    while (*end &&
           ((*end & 0xc0) == 0x80 || canvas_text_width(to, FONT_SMALL_CODE, end) > line.width))
        end++;
    int taken = canvas_text(to, line, (pen){FONT_SMALL_CODE, INK_TEXT, TO_LEFT}, "%s", end);
    if (live->is_typing)
        canvas_fill(to, (box){line.x + taken, line.y, px(to, 1), line.height}, INK_TEXT);
}

/* The start of the line that is so many before the one that ends at `end`. */
static const char *lines_back(const char *all, const char *end, int lines)
{
    for (; lines > 0 && end > all; lines--)
        do
            end--;
        while (end > all && end[-1] != '\n');
    return end;
}

void draw_serial(canvas *to, box area, const live_session *live)
{
    area = draw_card(to, area, "SERIAL", "");
    box typed = cut_bottom(&area, px(to, 22));
    cut_bottom(&area, px(to, 2));
    int rows = area.height / px(to, LINE);
    canvas_spot(to, to->clip, SPOT_LIST, rows);
    draw_typed_line(to, typed, live);
    const char *all = session_serial(live->run), *last = all + strlen(all);
    const char *end = lines_back(all, last, live->view.serial_lines_hidden);
    const char *start = lines_back(all, end, rows);
    draw_scroll_bar(to, area, (double)(start - all), (double)(end - start), (double)(last - all));
    while (start < end) {
        int length = (int)strcspn(start, "\n");
        canvas_text(to, cut_top(&area, px(to, LINE)), (pen){FONT_SMALL_CODE, INK_TEXT, TO_LEFT},
                    "%.*s", length, start);
        start += length + 1;
    }
}
