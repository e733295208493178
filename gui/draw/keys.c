#include "gui/draw/keys.h"

#include <ctype.h>

#include "gui/draw/card.h"

typedef enum key_state { KEY_UP, KEY_DOWN, KEY_GHOST, KEY_ABSENT } key_state;

static key_state state_of_key(const live_session *live, uint64_t key)
{
    if (segsim_board_of(live->sim)->absent_keys & key)
        return KEY_ABSENT;
    if ((segsim_pressed(live->sim) | keypad_pending(&live->keypad)) & key)
        return KEY_DOWN;
    return segsim_contacts(live->sim) & key ? KEY_GHOST : KEY_UP;
}

static void draw_key(canvas *to, box area, key_state state, char letter)
{
    int radius = px(to, 5), travel = px(to, 3);
    if (state == KEY_ABSENT) {
        canvas_round_box(to, area, radius, INK_WELL);
        return;
    }
    uint32_t colour = state == KEY_DOWN    ? INK_BUS
                      : state == KEY_GHOST ? mix(INK_KEY, INK_WARNING, 90)
                                           : INK_KEY;
    if (state == KEY_DOWN)
        cut_top(&area, travel - 1);
    canvas_round_box(to, area, radius, mix(colour, 0, 130));
    cut_bottom(&area, state == KEY_DOWN ? 1 : travel);
    canvas_round_box(to, area, radius, mix(colour, 0xffffff, 22));
    cut_top(&area, px(to, 1));
    canvas_round_box(to, area, radius, colour);
    canvas_text(to, area,
                (pen){FONT_BODY, state == KEY_DOWN ? INK_BACKGROUND : INK_TEXT, TO_CENTRE}, "%c",
                toupper(letter));
}

void draw_keys(canvas *to, const layout *places, const live_session *live)
{
    const segsim_part_info *part = segsim_info(segsim_part_of(live->sim));
    draw_card(to, places->cards[CARD_KEYS], "KEYS", "click or type; a right click holds");
    for (int row = 1; row <= SEGSIM_KEY_ROWS; row++)
        for (int column = 1; column <= SEGSIM_KEY_COLUMNS; column++) {
            if (!(part->keys & SEGSIM_KEY(row, column)))
                continue;
            box key = places->keys[row - 1][column - 1];
            draw_key(to, key, state_of_key(live, SEGSIM_KEY(row, column)),
                     keypad_letter(part->keys, row, column));

            box above = {key.x - px(to, 6), key.y - px(to, 18), key.width + px(to, 12), px(to, 16)};
            box beside = {key.x - px(to, 42), key.y, px(to, 35), key.height - px(to, 2)};
            bool spelt_out = row == 1 || key.width >= px(to, 28);
            if (keypad_line(part->keys, column) == 0)
                canvas_text(to, above, (pen){FONT_SMALL, INK_FAINT, TO_CENTRE}, "%s%d",
                            spelt_out ? "KS" : "", row);
            if (row == 1)
                canvas_text(to, beside, (pen){FONT_SMALL, INK_FAINT, TO_RIGHT}, "%s%d",
                            part->key_column, column);
        }
}
