#include "gui/draw/lists.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "gui/draw/card.h"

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

static void draw_frame(canvas *to, box area, segsim_part part, const history_frame *entry)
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
        taken = canvas_text(to, line, (pen){FONT_SMALL_CODE, INK_FAINT, TO_RIGHT}, "×%" PRIu64,
                            entry->repeats + 1);
        cut_right(&line, taken + px(to, 10));
    }
    cut_left(&line, canvas_text(to, line, (pen){FONT_SMALL_CODE, INK_BUS, TO_LEFT}, "%s",
                                in_hex(frame, 0, frame->sent, text)));
    canvas_text(to, line, (pen){FONT_SMALL_CODE, INK_GOOD, TO_LEFT}, "%s",
                in_hex(frame, frame->sent, frame->count, text));
}

void draw_frames(canvas *to, box area, const live_session *live)
{
    char note[48];
    snprintf(note, sizeof note, "%" PRIu64 " in all, newest first", segsim_frame_count(live->sim));
    area = draw_card(to, area, "FRAMES", live->history.frame_count ? note : "");
    if (!live->history.frame_count)
        draw_absence(to, area, "No frame yet");

    int height = 2 * px(to, LINE), gap = px(to, 3);
    const history_frame *entry;
    for (int back = 0; area.height >= height && (entry = history_frame_back(&live->history, back));
         back++) {
        if (back)
            canvas_fill(to, (box){area.x, area.y - gap - 1, area.width, px(to, 1)}, INK_RULE);
        draw_frame(to, cut_top(&area, height), segsim_part_of(live->sim), entry);
        cut_top(&area, 2 * gap + 1);
    }
}

static void draw_fault(canvas *to, box *area, const fault *entry)
{
    static const uint32_t colours[] = {
        [SEGSIM_NOTE] = INK_QUIET, [SEGSIM_WARNING] = INK_WARNING, [SEGSIM_ERROR] = INK_ERROR};
    char times[32] = "";
    if (entry->count > 1)
        snprintf(times, sizeof times, "  ×%" PRIu64, entry->count);
    box line = cut_top(area, px(to, LINE)), half = line;
    int taken = canvas_text(to, cut_right(&half, line.width * 11 / 20),
                            (pen){FONT_SMALL, INK_FAINT, TO_RIGHT}, "%s%s", entry->place, times);
    cut_right(&line, taken + px(to, 8));
    canvas_text(to, line, (pen){FONT_HEADING, colours[entry->severity], TO_LEFT}, "%s",
                entry->title);
    canvas_paragraph(to, area, px(to, LINE), (pen){FONT_SMALL, INK_TEXT, TO_LEFT}, entry->message);
}

void draw_findings(canvas *to, box area, const live_session *live)
{
    const faults *list = &live->faults;
    int line = px(to, LINE), gap = px(to, 5);
    int room = area.height - px(to, CARD_TITLE + CARD_MARGIN - 2);
    int least = 2 * line + gap; /* a title and the start of a message */
    int shown = lesser(lesser(list->count, FAULTS_KEPT), greater((room + gap) / least, 1));
    bool hints = list->count == 1 || room >= list->count * 2 * least;
    least *= hints ? 2 : 1;
    char note[48] = "";
    if (shown < list->count)
        snprintf(note, sizeof note, "%d of %d", shown, list->count);
    area = draw_card(to, area, "FINDINGS", note);
    if (!list->count)
        canvas_text(to, cut_top(&area, line), (pen){FONT_BODY, INK_GOOD, TO_LEFT},
                    "No rule is broken");

    for (int i = 0; i < shown; i++) {
        int for_the_rest = (shown - 1 - i) * least;
        area.height -= for_the_rest;
        draw_fault(to, &area, &list->kept[i]);
        if (hints)
            canvas_paragraph(to, &area, line, (pen){FONT_SMALL, INK_QUIET, TO_LEFT},
                             list->kept[i].hint);
        area.height += for_the_rest;
        cut_top(&area, gap);
    }
}

void draw_serial(canvas *to, box area, const live_session *live)
{
    area = draw_card(to, area, "SERIAL", "");
    const char *all = session_serial(live->run), *start = all + strlen(all);
    for (int lines = area.height / px(to, LINE); lines > 0 && start > all; lines--)
        do
            start--;
        while (start > all && start[-1] != '\n');

    while (*start) {
        int length = (int)strcspn(start, "\n");
        canvas_text(to, cut_top(&area, px(to, LINE)), (pen){FONT_SMALL_CODE, INK_TEXT, TO_LEFT},
                    "%.*s", length, start);
        start += length + (start[length] != 0);
    }
}
