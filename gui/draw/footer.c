#include "gui/draw/footer.h"

#include "gui/draw/card.h"

/* A key with no label shares the next one's. The controls that are missing are on their cards. */
static const struct {
    const char *key, *label;
} shortcuts[CONTROL_COUNT] = {
    [CONTROL_PAUSE] = {"Space", "pause"},
    [CONTROL_SLOWER] = {"−", NULL},
    [CONTROL_FASTER] = {"+", "speed"},
    [CONTROL_SLOT] = {"F2", "slot"},
    [CONTROL_SCAN_CYCLE] = {"F3", "scan cycle"},
    [CONTROL_FRAME] = {"F4", "frame"},
    [CONTROL_RESTART] = {"F5", "restart"},
    [CONTROL_RESET_MCU] = {"F6", "reset MCU"},
    [CONTROL_CYCLE_POWER] = {"F7", "cycle power"},
    [CONTROL_NEXT_FAULT] = {"F8", "finding"},
    [CONTROL_SAVE] = {"F9", "save scenario"},
    [CONTROL_CHIP] = {"Tab", "chip"},
    [CONTROL_BOARD] = {"L", "LED board"},
    [CONTROL_LAST_MODE] = {"←", NULL},
    [CONTROL_NEXT_MODE] = {"→", "mode"},
    [CONTROL_DIMMER] = {"↓", NULL},
    [CONTROL_BRIGHTER] = {"↑", "brightness"},
    [CONTROL_TOUR] = {"Enter", "tour"},
};

void draw_footer(canvas *to, box area, const live_session *live)
{
    canvas_fill(to, area, INK_BACKGROUND);
    area = box_inset(area, px(to, 4), 0);
    box line = cut_top(&area, px(to, BUTTON_ROW));
    for (control which = 0; which < CONTROL_COUNT; which++) {
        if (which == (live->has_demo ? CONTROL_CHIP : CONTROL_NEXT_FAULT) && area.height)
            line = area;
        bool engaged = (which == CONTROL_PAUSE && live->paused) ||
                       (which == CONTROL_TOUR && live->demo.touring);
        if (shortcuts[which].key && control_applies(live, which))
            draw_shortcut(to, &line, which, shortcuts[which].key, shortcuts[which].label, engaged);
    }
}
