#include "gui/draw/footer.h"

#include "gui/draw/theme.h"
#include "gui/logic/layout.h"

/* A key with no label shares the next one's. */
static const struct {
    const char *key, *label;
} shortcuts[CONTROL_COUNT] = {
    [CONTROL_PAUSE] = {"Space", "pause"},
    [CONTROL_SLOWER] = {"−", NULL},
    [CONTROL_FASTER] = {"+", "speed"},
    [CONTROL_SLOT] = {"F2", "step slot"},
    [CONTROL_SCAN_CYCLE] = {"F3", "scan frame"},
    [CONTROL_FRAME] = {"F4", "bus frame"},
    [CONTROL_CHIP] = {"Tab", "chip"},
    [CONTROL_BOARD] = {"L", "LED board"},
    [CONTROL_LAST_MODE] = {"←", NULL},
    [CONTROL_NEXT_MODE] = {"→", "mode"},
    [CONTROL_DIMMER] = {"↓", NULL},
    [CONTROL_BRIGHTER] = {"↑", "brightness"},
    [CONTROL_TOUR] = {"Enter", "tour"},
};

/* Cuts the button off the left of `line`, and returns it. */
static box draw_button(canvas *to, box *line, control which, bool engaged)
{
    const char *key = shortcuts[which].key, *label = shortcuts[which].label;
    int width = greater(canvas_text_width(to, FONT_SMALL, key) + px(to, 12), px(to, 22));
    box button = cut_left(line, width);
    box cap = box_centred(button, button.width, px(to, 20));
    canvas_round_box(to, cap, px(to, 4), engaged ? mix(INK_RULE, INK_BUS, 70) : INK_RULE);
    canvas_text(to, cap, (pen){FONT_SMALL, INK_TEXT, TO_CENTRE}, "%s", key);
    cut_left(line, px(to, label ? 6 : 3));
    if (label) {
        int taken = canvas_text(to, *line, (pen){FONT_SMALL, INK_QUIET, TO_LEFT}, "%s", label);
        button.width += px(to, 6) + taken;
        cut_left(line, taken + px(to, 18));
    }
    return button;
}

void draw_footer(canvas *to, box area, const live_session *live, box buttons[CONTROL_COUNT])
{
    canvas_fill(to, area, INK_BACKGROUND);
    area = box_inset(area, px(to, 4), 0);
    box line = cut_top(&area, px(to, BUTTON_ROW));
    for (control which = 0; which < CONTROL_COUNT; which++) {
        if (which == CONTROL_CHIP && area.height)
            line = area;
        bool engaged = (which == CONTROL_PAUSE && live->paused) ||
                       (which == CONTROL_TOUR && live->demo.touring);
        buttons[which] =
            control_applies(live, which) ? draw_button(to, &line, which, engaged) : (box){0};
    }
}
