#include "gui/logic/layout.h"

#include <math.h>

/* In points */
enum {
    GAP = 10,
    HEADER = 54,
    REGISTERS = 172,
    TIGHT_WIDTH = 900, /* the least that the cards fit in */
    TIGHT_HEIGHT = 600,
    ONE_ROW_OF_BUTTONS = 1200,
    KEY_LEGEND_ACROSS = 32,
    KEY_LEGEND_DOWN = 16,
    KEY_PITCH = 50, /* at most */
    NAMED_KEY_WIDTH = 76,
    TIMELINE = 44,
    CAPTION = 20,
    MCU_BUTTONS_WIDTH = 84, /* for each column */
};

static int px(const layout *places, double points)
{
    return (int)lround(points * places->scale);
}

/* Below the usual size, the cards give up half of the loss, so that the text shrinks less. */
static double scale_for(double width, double height)
{
    double roomy = fmin(width / USUAL_WIDTH, height / USUAL_HEIGHT);
    double tight = fmin(width / TIGHT_WIDTH, height / TIGHT_HEIGHT);
    return roomy >= 1 ? roomy : fmin(tight, (1 + roomy) / 2);
}

static void place_keys(layout *made, const key_map *keys)
{
    box area = box_inset(made->cards[CARD_KEYS], px(made, CARD_MARGIN), 0);
    cut_top(&area, px(made, CARD_TITLE + (keys->named ? 0 : KEY_LEGEND_DOWN)));
    cut_bottom(&area, px(made, CARD_MARGIN - 4));
    if (!keys->named)
        cut_left(&area, px(made, KEY_LEGEND_ACROSS));
    int width =
        lesser(area.width / keys->width, px(made, keys->named ? NAMED_KEY_WIDTH : KEY_PITCH));
    int height = lesser(area.height / keys->height, lesser(width * 5 / 4, px(made, KEY_PITCH)));
    area = box_centred(area, keys->width * width, keys->height * height);
    int gap = px(made, 2);
    for (const key_spot *spot = keys->spots; spot < keys->spots + keys->count; spot++) {
        box cell = {area.x + spot->across * width, area.y + spot->down * height, width, height};
        made->keys[spot->row - 1][spot->column - 1] = box_inset(cell, gap, gap);
    }
}

static void place_main_cards(layout *made, box area, const layout_needs *needs)
{
    int gap = px(made, GAP), height = area.height - 2 * gap;
    made->cards[CARD_DISPLAY] = cut_top(&area, height * 36 / 100);
    cut_top(&area, gap);
    made->cards[CARD_BUS] = cut_bottom(&area, height * 33 / 100);
    cut_bottom(&area, gap);
    if (needs->buttons) {
        int columns = (needs->buttons + BUTTONS_IN_A_COLUMN - 1) / BUTTONS_IN_A_COLUMN;
        made->cards[CARD_BUTTONS] =
            cut_left(&area, px(made, columns * MCU_BUTTONS_WIDTH + 2 * CARD_MARGIN));
        cut_left(&area, gap);
    }
    if (needs->keys->count) {
        made->cards[CARD_KEYS] = cut_left(&area, (area.width - gap) * 47 / 100);
        cut_left(&area, gap);
    }
    made->cards[CARD_SCAN] = area;
}

static void place_side(layout *made, box area, const layout_needs *needs)
{
    int gap = px(made, GAP);
    made->cards[CARD_REGISTERS] = cut_top(&area, px(made, REGISTERS));
    cut_top(&area, gap);
    int shared = area.height;
    made->cards[CARD_FINDINGS] = cut_bottom(
        &area, needs->findings ? shared * (needs->serial ? 38 : 52) / 100 : px(made, 62));
    cut_bottom(&area, gap);
    if (needs->serial) {
        made->cards[CARD_SERIAL] = cut_bottom(&area, shared * (needs->findings ? 27 : 36) / 100);
        cut_bottom(&area, gap);
    }
    made->cards[CARD_FRAMES] = area;
}

void layout_make(layout *made, const layout_needs *needs)
{
    *made = (layout){.scale = scale_for(needs->width, needs->height)};
    int gap = px(made, GAP);
    box area = box_inset((box){0, 0, needs->width, needs->height}, px(made, CARD_MARGIN), 0);
    int button_rows = needs->width < px(made, ONE_ROW_OF_BUTTONS) ? 2 : 1;

    made->cards[CARD_HEADER] = cut_top(&area, px(made, HEADER));
    cut_bottom(&area, px(made, 7));
    made->cards[CARD_FOOTER] = cut_bottom(&area, button_rows * px(made, BUTTON_ROW));
    cut_bottom(&area, px(made, 7));
    if (!needs->keys) {
        made->cards[CARD_DISPLAY] = area;
        made->cards[CARD_HEADER] = (box){0};
        return;
    }
    made->cards[CARD_TIMELINE] = cut_bottom(&area, px(made, TIMELINE));
    cut_bottom(&area, gap);
    place_side(made, cut_right(&area, greater(area.width * 31 / 100, px(made, 300))), needs);
    cut_right(&area, gap);
    place_main_cards(made, area, needs);
    if (needs->keys->count)
        place_keys(made, needs->keys);
}

box layout_display(const layout *places, int chip, int count, box *caption)
{
    box all = places->cards[CARD_DISPLAY];
    int gap = px(places, GAP), rows = count > 4 ? 2 : 1, columns = (count + rows - 1) / rows;
    int across = (all.width + gap) / columns, down = (all.height + gap) / rows;
    box part = {all.x + chip % columns * across, all.y + chip / columns * down,
                greater(across - gap, 0), greater(down - gap, 0)};
    *caption = cut_top(&part, count > 1 ? px(places, CAPTION) : 0);
    return part;
}

uint64_t layout_key_at(const layout *places, int x, int y)
{
    for (int row = 1; row <= SEGSIM_KEY_ROWS; row++)
        for (int column = 1; column <= SEGSIM_KEY_COLUMNS; column++)
            if (box_holds(places->keys[row - 1][column - 1], x, y))
                return SEGSIM_KEY(row, column);
    return 0;
}
