#include "gui/draw/header.h"

#include <stdio.h>
#include <string.h>

#include "gui/draw/theme.h"
#include "gui/logic/navigation.h"
#include "run/basis.h"
#include "support/append.h"

static void name_inputs(const live_session *live, char *text, size_t size)
{
    if (live->has_demo) {
        snprintf(text, size, "Demo: %s", live->demo.caption);
        return;
    }
    text[0] = '\0';
    for (size_t i = 0; i < live->settings.file_count; i++) {
        const char *path = live->settings.files[i], *slash = strrchr(path, '/');
        append(text, size, "%s%s", i ? ", " : "", slash && slash[1] ? slash + 1 : path);
    }
}

/* Draws a word on a lozenge at the right of `area`, and cuts it off. */
static void draw_badge(canvas *to, box *area, uint32_t colour, const char *text)
{
    box place = cut_right(area, canvas_text_width(to, FONT_SMALL, text) + px(to, 20));
    place = box_centred(place, place.width, px(to, 22));
    canvas_round_box(to, place, place.height / 2, mix(INK_BACKGROUND, colour, 36));
    canvas_text(to, place, (pen){FONT_SMALL, colour, TO_CENTRE}, "%s", text);
    cut_right(area, px(to, 8));
}

static void draw_pace(canvas *to, box *area, const live_session *live)
{
    char speed[48] = "real time";
    if (live->slowdown >= 1000000)
        snprintf(speed, sizeof speed, "%d million × slower", live->slowdown / 1000000);
    else if (live->slowdown >= 1000)
        snprintf(speed, sizeof speed, "%d,000 × slower", live->slowdown / 1000);
    else if (live->slowdown > 1)
        snprintf(speed, sizeof speed, "%d × slower", live->slowdown);
    if (!live->settings.outputs.screenshot)
        draw_badge(to, area, live->slowdown > 1 ? INK_BUS : INK_QUIET, speed);
    if (live->paused)
        draw_badge(to, area, INK_WARNING, live->view.looks_back ? "looking back" : "paused");
}

static void draw_standing(canvas *to, box *area, const live_session *live)
{
    static const struct {
        const char *words;
        uint32_t colour;
    } badges[] = {
        [STANDING_FAILING] = {"failing", INK_ERROR},
        [STANDING_PASSED] = {"passed", INK_GOOD},
        [STANDING_PASSED_UNPROVEN] = {"passed; timing not proven", INK_WARNING},
        [STANDING_FAILED] = {"failed", INK_ERROR},
        [STANDING_FAILED_AFTER_PASSING] = {"passed, but failing since", INK_ERROR},
    };
    run_standing standing = live_session_standing(live);
    if (standing != STANDING_OPEN && !live->has_demo)
        draw_badge(to, area, badges[standing].colour, badges[standing].words);
}

/* What the verdict rests on. It is empty for a scenario alone, and for the demo. */
static void name_basis(const live_session *live, char *text, size_t size)
{
    int chip = (int)(live->chip - live->chips);
    const firmware_basis *basis = session_basis(live->run);
    const capture_info *info = session_capture(live->run, chip);
    if (basis) {
        const chip_wiring *wiring = &basis->wiring.chips[chip];
        append(text, size, "%s%s", basis->mcu, basis->mcu_is_assumed ? " (assumed)" : "");
        if (basis->hertz > 0)
            append(text, size, " at %.6g MHz", basis->hertz / 1e6);
        append(text, size, "  ·  %s engine  ·  %s (%s)", basis->engine,
               basis_pins(wiring, (char[BASIS_PINS_SIZE]){0}), basis_pin_source(wiring));
    } else if (info) {
        segsim_part part = segsim_part_of(live->sim);
        append(text, size, "%s  ·", info->format);
        for (int line = 0; line < segsim_info(part)->bus_pins; line++)
            append(text, size, "  %s=%s", segsim_pin_name(part, line), info->channels[line]);
    }
}

/* Cuts a second line off the header, if there is something to say on it. */
static void draw_small_print(canvas *to, box *area, const live_session *live)
{
    char basis[400] = "";
    name_basis(live, basis, sizeof basis);
    if (!*basis && !*live->notice.text)
        return;
    cut_bottom(area, px(to, 4));
    box line = cut_bottom(area, px(to, 16));
    cut_top(area, px(to, 4));
    int taken =
        canvas_text(to, line, (pen){FONT_SMALL, INK_WARNING, TO_RIGHT}, "%s", live->notice.text);
    cut_right(&line, taken + px(to, 14));
    canvas_text(to, line, (pen){FONT_SMALL, INK_QUIET, TO_LEFT}, "%s", basis);
}

void draw_header(canvas *to, box area, const live_session *live)
{
    canvas_fill(to, area, INK_BACKGROUND);
    area = box_inset(area, px(to, 4), 0);
    draw_small_print(to, &area, live);

    /* Each step down in speed brings one more decimal place to rest. */
    int places = live->paused ? 6 : 3;
    for (int slower = live->slowdown; slower > 1 && places < 7; slower /= 10)
        places++;
    int taken = canvas_text(to, area, (pen){FONT_CODE, INK_TEXT, TO_RIGHT}, "%.*f s", places,
                            (double)time_shown(live) / (double)SEGSIM_S(1));
    cut_right(&area, taken + px(to, 14));
    draw_pace(to, &area, live);
    draw_standing(to, &area, live);

    const char *label = segsim_info(segsim_part_of(live->sim))->label;
    taken = canvas_text(to, area, (pen){FONT_TITLE, INK_TEXT, TO_LEFT}, "%s", label);
    cut_left(&area, taken + px(to, 14));
    cut_top(&area, px(to, 4));
    taken = canvas_text(to, area, (pen){FONT_BODY, INK_FAINT, TO_LEFT}, "%s board",
                        segsim_board_of(live->sim)->name);
    cut_left(&area, taken + px(to, 14));
    char inputs[256] = "";
    name_inputs(live, inputs, sizeof inputs);
    canvas_text(to, area, (pen){FONT_BODY, INK_QUIET, TO_LEFT}, "%s", inputs);
}
