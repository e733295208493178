#include "gui/draw/card.h"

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

void draw_absence(canvas *to, box area, const char *text)
{
    canvas_text(to, area, (pen){FONT_BODY, INK_FAINT, TO_CENTRE}, "%s", text);
}
