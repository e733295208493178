#include "gui/draw/card.h"

#include <math.h>

box draw_card(canvas *to, box area, const char *title, const char *note)
{
    canvas_fill(to, area, INK_BACKGROUND);
    canvas_round_box(to, area, px(to, 8), INK_CARD);
    area = box_inset(area, px(to, CARD_MARGIN), 0);
    box line = cut_top(&area, px(to, CARD_TITLE));
    cut_top(&line, px(to, 2));
    int taken = canvas_text(to, line, (pen){FONT_HEADING, INK_QUIET, TO_LEFT}, "%s", title);
    cut_left(&line, taken + px(to, CARD_MARGIN));
    canvas_text(to, line, (pen){FONT_SMALL, INK_FAINT, TO_RIGHT}, "%s", note);
    cut_bottom(&area, px(to, CARD_MARGIN - 2));
    return area;
}

void draw_scroll_bar(canvas *to, box room, double first, double shown, double count)
{
    if (shown >= count)
        return;
    box track = {room.x + room.width + px(to, 4), room.y, px(to, 4), room.height}, thumb = track;
    thumb.height = lesser(greater((int)(track.height * shown / count), px(to, 14)), track.height);
    thumb.y += (int)((track.height - thumb.height) * fmin(first / (count - shown), 1));
    canvas_round_box(to, track, px(to, 2), INK_WELL);
    canvas_round_box(to, thumb, px(to, 2), INK_FAINT);
}

void draw_shortcut(canvas *to, box *line, control which, const char *key, const char *label,
                   bool engaged)
{
    int width = greater(canvas_text_width(to, FONT_SMALL, key) + px(to, 12), px(to, 22));
    box button = cut_left(line, width);
    box cap = box_centred(button, button.width, px(to, 20));
    canvas_round_box(to, cap, px(to, 4), engaged ? mix(INK_RULE, INK_BUS, 70) : INK_RULE);
    canvas_text(to, cap, (pen){FONT_SMALL, INK_TEXT, TO_CENTRE}, "%s", key);
    cut_left(line, px(to, label ? 6 : 3));
    if (label) {
        int taken = canvas_text(to, *line, (pen){FONT_SMALL, INK_QUIET, TO_LEFT}, "%s", label);
        button.width += px(to, 6) + taken;
        cut_left(line, taken + px(to, 14));
    }
    canvas_spot(to, button, SPOT_CONTROL, which);
}

segsim_ps to_three_figures(segsim_ps time_ps)
{
    segsim_ps unit_ps = 1;
    while (time_ps / unit_ps >= 1000)
        unit_ps *= 10;
    return (time_ps + unit_ps / 2) / unit_ps * unit_ps;
}

uint32_t severity_colour(segsim_severity severity)
{
    return severity == SEGSIM_ERROR     ? INK_ERROR
           : severity == SEGSIM_WARNING ? INK_WARNING
                                        : INK_QUIET;
}

void draw_absence(canvas *to, box area, const char *text)
{
    canvas_text(to, area, (pen){FONT_BODY, INK_FAINT, TO_CENTRE}, "%s", text);
}
