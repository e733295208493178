#include "gui/draw/keys.h"

#include <ctype.h>

#include "gui/draw/card.h"

typedef enum key_state { KEY_UP, KEY_DOWN, KEY_GHOST, KEY_ABSENT } key_state;

static key_state state_of_key(const live_session *live, uint64_t key)
{
    const segsim *sim = live_session_picture(live, live->chip)->sim;
    if (segsim_board_of(sim)->absent_keys & key)
        return KEY_ABSENT;
    if ((segsim_pressed(sim) | keypad_pending(&live->chip->keypad)) & key)
        return KEY_DOWN;
    return segsim_contacts(sim) & key ? KEY_GHOST : KEY_UP;
}

/* Returns the top of the cap. */
static box draw_cap(canvas *to, box area, key_state state)
{
    int radius = px(to, 5), travel = px(to, 3);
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
    return area;
}

/* A name goes above the letter, or beside it on a cap that is too low for both. */
static void draw_key(canvas *to, box area, key_state state, const char *name, char letter)
{
    if (state == KEY_ABSENT) {
        canvas_round_box(to, area, px(to, 5), INK_WELL);
        return;
    }
    box cap = draw_cap(to, area, state);
    const char typed[] = {(char)toupper(letter), '\0'};
    pen label = {FONT_BODY, state == KEY_DOWN ? INK_BACKGROUND : INK_TEXT, TO_CENTRE};
    if (!name) {
        canvas_text(to, cap, label, "%s", typed);
        return;
    }
    pen hint = {FONT_SMALL, state == KEY_DOWN ? INK_KEY : INK_QUIET, TO_CENTRE};
    bool stacked = area.height >= px(to, 36);
    if (stacked)
        cap = box_centred(cap, cap.width, px(to, 32));
    canvas_text(to, stacked ? cut_bottom(&cap, px(to, 14)) : cut_right(&cap, cap.width / 3), hint,
                "%s", typed);
    canvas_text(to, cap, label, "%s", name);
}

/* The names of the matrix's lines, at the keys that begin them. */
static void draw_legend(canvas *to, box key, const key_spot *spot, const char *column_name)
{
    box above = {key.x - px(to, 6), key.y - px(to, 18), key.width + px(to, 12), px(to, 16)};
    box beside = {key.x - px(to, 42), key.y, px(to, 35), key.height - px(to, 2)};
    bool spelt_out = spot->across == 0 || key.width >= px(to, 28);
    if (spot->down == 0)
        canvas_text(to, above, (pen){FONT_SMALL, INK_FAINT, TO_CENTRE}, "%s%d",
                    spelt_out ? "KS" : "", spot->row);
    if (spot->across == 0)
        canvas_text(to, beside, (pen){FONT_SMALL, INK_FAINT, TO_RIGHT}, "%s%d", column_name,
                    spot->column);
}

void draw_keys(canvas *to, const layout *places, const live_session *live)
{
    const key_map *keys = &live->chip->keys;
    draw_card(to, places->cards[CARD_KEYS], "KEYS", "click or type; a right click holds");
    for (const key_spot *spot = keys->spots; spot < keys->spots + keys->count; spot++) {
        uint64_t key = SEGSIM_KEY(spot->row, spot->column);
        box area = places->keys[spot->row - 1][spot->column - 1];
        draw_key(to, area, state_of_key(live, key), key_name(segsim_board_of(live->sim), key),
                 spot->letter);
        if (!keys->named)
            draw_legend(to, area, spot, segsim_info(segsim_part_of(live->sim))->key_column);
    }
}

void draw_buttons(canvas *to, box area, const live_session *live)
{
    const board_circuit *circuit = session_circuit(live->run);
    area = draw_card(to, area, "BUTTONS", "");
    int columns = (circuit->button_count + BUTTONS_IN_A_COLUMN - 1) / BUTTONS_IN_A_COLUMN;
    int width = area.width / columns,
        height = lesser(area.height / BUTTONS_IN_A_COLUMN, px(to, 40));
    for (int n = 0; n < circuit->button_count; n++) {
        box place = box_inset((box){area.x + n / BUTTONS_IN_A_COLUMN * width,
                                    area.y + n % BUTTONS_IN_A_COLUMN * height, width, height},
                              px(to, 2), px(to, 2));
        bool is_down = live->buttons[n].is_down;
        canvas_text(to, draw_cap(to, place, is_down ? KEY_DOWN : KEY_UP),
                    (pen){FONT_SMALL, is_down ? INK_BACKGROUND : INK_TEXT, TO_CENTRE}, "%s",
                    circuit->buttons[n].line->key);
        canvas_spot(to, place, SPOT_BUTTON, n);
    }
}
