#include "gui/draw/panel.h"

#include <stdlib.h>

#include "gui/draw/bus.h"
#include "gui/draw/card.h"
#include "gui/draw/footer.h"
#include "gui/draw/header.h"
#include "gui/draw/keys.h"
#include "gui/draw/lists.h"
#include "gui/draw/registers.h"
#include "gui/draw/scan.h"
#include "gui/draw/stopped.h"
#include "gui/draw/time_bar.h"
#include "gui/logic/allocate.h"
#include "support/digest.h"

bool panel_open(panel *picture, problem *why)
{
    *picture = (panel){.canvas.fonts = fonts_open(why)};
    return picture->canvas.fonts;
}

static void free_glasses(panel *picture)
{
    for (int chip = 0; chip < MOST_CHIPS; chip++) {
        display_free(picture->glasses[chip]);
        picture->glasses[chip] = NULL;
    }
}

void panel_close(panel *picture)
{
    free_glasses(picture);
    fonts_close(picture->canvas.fonts);
    free(picture->canvas.pixels);
}

/* Lays the panel out anew, on a bare background. */
static bool rebuild(panel *picture, const live_session *live, const layout_needs *needs,
                    problem *why)
{
    canvas *to = &picture->canvas;
    bool resized = needs->width != to->width || needs->height != to->height;
    layout_make(&picture->layout, needs);
    if (resized) {
        free(to->pixels);
        to->width = needs->width;
        to->height = needs->height;
        to->pixels = must_allocate((size_t)to->width * to->height, sizeof *to->pixels);
        to->scale = picture->layout.scale;
        if (!fonts_resize(to->fonts, to->scale, why))
            return false;
    }
    if (resized || picture->session_number != live->session_count) {
        free_glasses(picture);
        for (int chip = 0; chip < live->chip_count; chip++)
            picture->glasses[chip] = display_make(
                to, layout_display(&picture->layout, chip, live->chip_count, &(box){0}),
                segsim_board_of(live->chips[chip].now.sim));
    }
    picture->needs = *needs;
    picture->session_number = live->session_count;
    to->clip = (box){0, 0, to->width, to->height};
    canvas_fill(to, to->clip, INK_BACKGROUND);
    return true;
}

static void draw_caption(canvas *to, box line, const live_session *live, int chip)
{
    int count = 0;
    segsim_severity worst = SEGSIM_NOTE;
    for (const fault *entry = live->faults.kept; entry < live->faults.kept + live->faults.count;
         entry++) {
        count += entry->chip == chip;
        worst = entry->chip == chip && entry->severity > worst ? entry->severity : worst;
    }
    const run_chip *about = session_chip(live->run, chip);
    bool is_chosen = live->chip == &live->chips[chip];
    line = box_inset(line, px(to, 4), 0);
    if (count)
        cut_right(&line, canvas_text(to, line, (pen){FONT_SMALL, severity_colour(worst), TO_RIGHT},
                                     "%d finding%s", count, count == 1 ? "" : "s"));
    canvas_text(to, line, (pen){FONT_HEADING, is_chosen ? INK_BUS : INK_FAINT, TO_LEFT}, "%s · %s",
                about->name, segsim_info(about->config.chip)->label);
}

static void draw_displays(panel *picture, const live_session *live)
{
    canvas *to = &picture->canvas;
    box whole = to->clip, caption;
    if (live->chip_count > 1)
        canvas_fill(to, whole, INK_BACKGROUND);
    for (int chip = 0; chip < live->chip_count; chip++) {
        box part = layout_display(&picture->layout, chip, live->chip_count, &caption);
        to->clip = whole;
        if (live->chip_count > 1)
            draw_caption(to, caption, live, chip);
        canvas_spot(to, caption, SPOT_CHIP, chip);
        canvas_spot(to, part, SPOT_CHIP, chip);
        display_draw(picture->glasses[chip], to,
                     &live_session_picture(live, &live->chips[chip])->meter);
    }
}

static void draw_one(panel *picture, const live_session *live, card which)
{
    static void (*const plain[CARD_COUNT])(canvas *, box, const live_session *) = {
        [CARD_HEADER] = draw_header,
        [CARD_BUTTONS] = draw_buttons,
        [CARD_BUS] = draw_bus,
        [CARD_SCAN] = draw_scan,
        [CARD_REGISTERS] = draw_registers,
        [CARD_FRAMES] = draw_frames,
        [CARD_SERIAL] = draw_serial,
        [CARD_FINDINGS] = draw_findings,
        [CARD_TIMELINE] = draw_time_bar,
        [CARD_FOOTER] = draw_footer,
    };
    canvas *to = &picture->canvas;
    to->clip = picture->layout.cards[which];
    if (which == CARD_DISPLAY && !live->run)
        draw_stopped(to, to->clip, live);
    else if (which == CARD_DISPLAY)
        draw_displays(picture, live);
    else if (which == CARD_KEYS)
        draw_keys(to, &picture->layout, live);
    else
        plain[which](to, to->clip, live);
}

static layout_needs needs_of(const panel *picture, const live_session *live, int width, int height)
{
    bool has_mcu = live->run && session_firmware(live->run);
    return (layout_needs){
        .width = width,
        .height = height,
        .keys = live->run ? &live->chip->keys : NULL,
        .buttons = has_mcu ? session_circuit(live->run)->button_count : 0,
        .serial = has_mcu,
        /* A finding can be mended, but the cards should not jump to and fro. */
        .findings = live->faults.count ||
                    (picture->needs.findings && picture->session_number == live->session_count),
    };
}

bool panel_draw(panel *picture, const live_session *live, int width, int height, problem *why)
{
    const layout_needs *had = &picture->needs;
    layout_needs needs = needs_of(picture, live, width, height);
    bool afresh = picture->session_number != live->session_count || width != had->width ||
                  height != had->height || needs.keys != had->keys ||
                  needs.findings != had->findings;
    if (afresh && !rebuild(picture, live, &needs, why))
        return false;

    canvas *to = &picture->canvas;
    to->spots = &picture->spots;
    picture->changed_count = picture->spots.count = 0;
    for (card which = 0; which < CARD_COUNT; which++) {
        if (!picture->layout.cards[which].height)
            continue;
        to->dry_run = true;
        to->digest = DIGEST_START;
        draw_one(picture, live, which);
        to->dry_run = false;
        if (!afresh && to->digest == picture->digests[which])
            continue;
        picture->digests[which] = to->digest;
        draw_one(picture, live, which);
        picture->changed[picture->changed_count++] = picture->layout.cards[which];
    }
    if (afresh) {
        picture->changed[0] = (box){0, 0, width, height};
        picture->changed_count = 1;
    }
    return true;
}

const hotspot *panel_spot_at(const panel *picture, int x, int y)
{
    for (int n = picture->spots.count - 1; n >= 0; n--)
        if (box_holds(picture->spots.items[n].area, x, y))
            return &picture->spots.items[n];
    return NULL;
}

int panel_rows_at(const panel *picture, int x, int y)
{
    const hotspots *spots = &picture->spots;
    for (const hotspot *spot = spots->items; spot < spots->items + spots->count; spot++)
        if (spot->kind == SPOT_LIST && box_holds(spot->area, x, y))
            return (int)spot->value;
    return 0;
}
