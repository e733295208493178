#include "gui/draw/panel.h"

#include <stdlib.h>

#include "gui/draw/allocate.h"
#include "gui/draw/digest.h"
#include "gui/draw/footer.h"
#include "gui/draw/header.h"
#include "gui/draw/keys.h"
#include "gui/draw/lists.h"
#include "gui/draw/registers.h"
#include "gui/draw/theme.h"
#include "gui/draw/waves.h"

bool panel_open(panel *picture, problem *why)
{
    *picture = (panel){.canvas.fonts = fonts_open(why)};
    return picture->canvas.fonts;
}

void panel_close(panel *picture)
{
    display_free(picture->glass);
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
        display_free(picture->glass);
        picture->glass =
            display_make(to, picture->layout.cards[CARD_DISPLAY], segsim_board_of(live->sim));
    }
    picture->needs = *needs;
    picture->session_number = live->session_count;
    to->clip = (box){0, 0, to->width, to->height};
    canvas_fill(to, to->clip, INK_BACKGROUND);
    return true;
}

static void draw_one(panel *picture, const live_session *live, card which)
{
    static void (*const plain[CARD_COUNT])(canvas *, box, const live_session *) = {
        [CARD_HEADER] = draw_header,       [CARD_BUS] = draw_bus,       [CARD_SCAN] = draw_scan,
        [CARD_REGISTERS] = draw_registers, [CARD_FRAMES] = draw_frames, [CARD_SERIAL] = draw_serial,
        [CARD_FINDINGS] = draw_findings,
    };
    canvas *to = &picture->canvas;
    to->clip = picture->layout.cards[which];
    if (which == CARD_DISPLAY)
        display_draw(picture->glass, to, &live->meter);
    else if (which == CARD_KEYS)
        draw_keys(to, &picture->layout, live);
    else if (which == CARD_FOOTER)
        draw_footer(to, to->clip, live, picture->buttons);
    else
        plain[which](to, to->clip, live);
}

bool panel_draw(panel *picture, const live_session *live, int width, int height, problem *why)
{
    const layout_needs *had = &picture->needs;
    bool new_session = picture->session_number != live->session_count;
    layout_needs needs = {
        .width = width,
        .height = height,
        .keys = &live->keys,
        .demo = live->has_demo,
        .serial = *session_serial(live->run),
        /* A finding can be mended, but the cards should not jump to and fro. */
        .findings = live->faults.count || (had->findings && !new_session),
    };
    bool afresh = new_session || width != had->width || height != had->height ||
                  needs.serial != had->serial || needs.findings != had->findings;
    if (afresh && !rebuild(picture, live, &needs, why))
        return false;

    canvas *to = &picture->canvas;
    picture->changed_count = 0;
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

control panel_button_at(const panel *picture, int x, int y)
{
    control which = 0;
    while (which < CONTROL_COUNT && !box_holds(picture->buttons[which], x, y))
        which++;
    return which;
}
