#include "gui/draw/registers.h"

#include <stdio.h>

#include "gui/draw/card.h"

enum { LABEL_WIDTH = 64, LINE = 21 }; /* points */

/* Cuts a line off `area`, labels it, and returns the rest of the line. */
static box labelled_line(canvas *to, box *area, const char *label)
{
    box line = cut_top(area, px(to, LINE));
    canvas_text(to, cut_left(&line, px(to, LABEL_WIDTH)), (pen){FONT_SMALL, INK_FAINT, TO_LEFT},
                "%s", label);
    return line;
}

static void draw_ram(canvas *to, box area, const segsim_state *state, int bytes)
{
    int pitch = lesser(area.width / bytes, px(to, 44));
    font digits = pitch >= px(to, 23) ? FONT_CODE : FONT_SMALL_CODE;
    for (int address = 0; address < bytes; address++) {
        box column = box_inset(cut_left(&area, pitch), px(to, 1), 0);
        canvas_text(
            to, cut_top(&column, px(to, 15)),
            (pen){FONT_SMALL_CODE, address == state->address ? INK_BUS : INK_FAINT, TO_CENTRE},
            "%02X", address);
        canvas_round_box(to, column, px(to, 3), INK_WELL);
        if (state->written >> address & 1)
            canvas_text(to, column,
                        (pen){digits, state->ram[address] ? INK_TEXT : INK_FAINT, TO_CENTRE},
                        "%02X", state->ram[address]);
        else
            canvas_text(to, column, (pen){digits, INK_FAINT, TO_CENTRE}, "··");
    }
}

static void draw_dimming(canvas *to, box line, const segsim_state *state)
{
    const pen ink = {FONT_BODY, INK_TEXT, TO_LEFT};
    box figure = cut_left(&line, px(to, 52));
    if (!state->duty_known) {
        canvas_text(to, figure, ink, "?");
        return;
    }
    canvas_text(to, figure, ink, "%d/16", state->duty_sixteenths);
    int lit = state->display_on && !state->asleep ? state->duty_sixteenths : 0;
    int pitch = lesser(line.width / 16, px(to, 10));
    for (int sixteenth = 0; sixteenth < 16; sixteenth++) {
        box cell = box_centred(cut_left(&line, pitch), pitch - px(to, 2), px(to, 9));
        canvas_fill(to, cell, sixteenth < lit ? INK_SEGMENT : INK_RULE);
    }
}

static void draw_key_bytes(canvas *to, box line, const segsim_state *state, int bytes)
{
    for (int i = 0; i < bytes; i++)
        canvas_text(to, cut_left(&line, px(to, 24)),
                    (pen){FONT_CODE, state->key_bytes[i] ? INK_TEXT : INK_QUIET, TO_LEFT}, "%02X",
                    state->key_bytes[i]);
    if (!state->scanning)
        canvas_text(to, line, (pen){FONT_SMALL, INK_FAINT, TO_LEFT}, " not scanning");
}

static const char *display_state(const segsim *sim, const segsim_state *state)
{
    if (!segsim_powered(sim))
        return "no power";
    if (!state->display_known)
        return "unknown";
    if (state->asleep)
        return "asleep";
    return state->display_on ? "on" : "off";
}

void draw_registers(canvas *to, box area, const live_session *live)
{
    const segsim_part_info *part = segsim_info(segsim_part_of(live->sim));
    const pen ink = {FONT_BODY, INK_TEXT, TO_LEFT};
    segsim *sim = live_session_picture(live, live->chip)->sim;
    segsim_state state;
    segsim_get_state(sim, &state);

    area = draw_card(to, area, "RAM AND REGISTERS", "");
    area.y -= px(to, 3);
    area.height += px(to, 6);
    draw_ram(to, cut_top(&area, px(to, 39)), &state, part->ram_bytes);
    cut_top(&area, px(to, 9));

    char grids[24] = "grids unknown";
    if (state.grids_known)
        snprintf(grids, sizeof grids, "%d grids", state.grids);
    canvas_text(to, labelled_line(to, &area, "Display"), ink, "%s, %s%s",
                display_state(sim, &state), grids, state.seven_segment ? ", 7 segments" : "");
    draw_dimming(to, labelled_line(to, &area, "Dimming"), &state);
    if (part->keys)
        draw_key_bytes(to, labelled_line(to, &area, "Key data"), &state, part->key_bytes);
    /* A part with registers has a command for each digit, and no data setting. */
    if (!part->has_registers)
        canvas_text(to, labelled_line(to, &area, "Data"), ink, "%s, %s",
                    state.read_mode ? "read keys" : "write",
                    state.fixed_address ? "fixed address" : "auto-increment");
}
