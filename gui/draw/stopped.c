#include "gui/draw/stopped.h"

#include <stdio.h>
#include <string.h>

#include "gui/draw/card.h"

enum { LINE = 20 }; /* points */

void draw_stopped(canvas *to, box area, const live_session *live)
{
    const char *text = live->stopped.text;
    area = draw_card(to, area, *text ? "THIS CANNOT RUN" : "", "");
    if (!*text)
        draw_absence(to, area, *live->starting ? live->starting : "Starting again…");

    /* A compiler's lines keep their spaces, since it points with them. */
    int columns = greater(area.width / greater(canvas_text_width(to, FONT_CODE, "0"), 1), 1);
    for (uint32_t colour = INK_ERROR; *text && area.height >= px(to, LINE);) {
        int length = lesser((int)strcspn(text, "\n"), columns);
        while ((text[length] & 0xc0) == 0x80)
            length++;
        canvas_text(to, cut_top(&area, px(to, LINE)), (pen){FONT_CODE, colour, TO_LEFT}, "%.*s",
                    length, text);
        text += length;
        colour = *text == '\n' ? INK_TEXT : colour;
        text += *text == '\n';
    }
}
