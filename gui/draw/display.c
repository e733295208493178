#include "gui/draw/display.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "gui/draw/sprite.h"
#include "gui/draw/theme.h"
#include "gui/logic/allocate.h"
#include "gui/logic/board_layout.h"
#include "support/digest.h"

enum { LED_RED = 0xff1a08, GLASS = 0x060506, DIFFUSER = 0x151416, LEVELS = 255 };

enum { BEZEL = 6 /* points */, MOST_LEDS = 8 * SEGSIM_ELEMENTS };

typedef struct placed_led {
    segsim_led led;
    box cell;
    uint32_t colour;
    const sprite *image;
} placed_led;

struct display {
    box area, pane; /* with and without the bezel */
    canvas dark;    /* the area with every LED off */
    sprite shapes[SHAPE_COUNT][8], own[SEGSIM_ELEMENTS];
    placed_led leds[MOST_LEDS];
    int led_count;
};

void display_cells(box area, double scale, const segsim_board *board, box cells[SEGSIM_ELEMENTS])
{
    int margin = (int)(BEZEL * scale) + lesser(area.height, area.width / 2) / 10;
    board_layout_cells(board, box_inset(area, margin, margin), cells);
}

/*
 * The cells of a shape are of one size, so they share their sprites; but not icons or an
 * outline.
 */
static const sprite *sprite_for(display *glass, const canvas *to, const segsim_board *board,
                                const box *cells, int number, int index)
{
    const segsim_element *element = &board->elements[number];
    bool is_outline = board_layout_is_outline(board, element);
    sprite *image = is_outline || element->shape == SEGSIM_ICON
                        ? &glass->own[number]
                        : &glass->shapes[element->shape][index];
    box cell = cells[number];
    if (!image->body.values)
        *image = is_outline ? sprite_make_outline(board_layout_outline(board, cells), cell)
                            : sprite_make(element, index, cell.width, cell.height, to->fonts);
    return image;
}

static uint32_t colour_of(const segsim_board *board, const segsim_element *element, int index)
{
    uint32_t own =
        element->shape == SEGSIM_LAMP && index ? element->second_colour : element->colour;
    return own ? own : board->colour ? board->colour : LED_RED;
}

static void place_leds(display *glass, const canvas *to, const segsim_board *board)
{
    box cells[SEGSIM_ELEMENTS];
    display_cells(glass->area, to->scale, board, cells);
    for (int i = 0; i < board->element_count; i++) {
        const segsim_element *element = &board->elements[i];
        for (int index = 0; index < sprite_led_count(element->shape); index++) {
            /* A digit has all its strokes, wired or not, but it need not have a point. */
            if (!element->leds[index].grid && (element->shape != SEGSIM_DIGIT || index == 7))
                continue;
            glass->leds[glass->led_count++] =
                (placed_led){element->leds[index], cells[i], colour_of(board, element, index),
                             sprite_for(glass, to, board, cells, i, index)};
        }
    }
}

/* The room, seen in the glass: light from above, and the edge of a window across one corner. */
static void add_reflection(canvas *dark, box pane, int radius)
{
    for (int y = pane.y; y < pane.y + pane.height; y++) {
        double height = 1 - (double)(y - pane.y) / pane.height;
        for (int x = pane.x; x < pane.x + pane.width; x++) {
            double inside = 0.24 * pane.width + 0.55 * height * pane.height - (x - pane.x);
            double sheen = 9 * height * height + fmin(fmax(inside / 3, 0), 1) * (1 + 4 * height);
            /* An ordered dither, as such faint steps would show as bands. */
            double dither = ((x & 1) * 2 + ((x ^ y) & 1)) / 4.0;
            int share = (int)(sheen + dither) * round_box_cover(pane, radius, x, y) / 255;
            canvas_row(dark, y)[x] = mix(canvas_row(dark, y)[x], 0xe0e4ff, share);
        }
    }
}

static void draw_dark(display *glass, const canvas *to)
{
    box whole = {0, 0, glass->area.width, glass->area.height};
    box pane = box_centred(whole, glass->pane.width, glass->pane.height);
    canvas *dark = &glass->dark;
    *dark = (canvas){.width = whole.width, .height = whole.height, .clip = whole};
    dark->pixels = must_allocate((size_t)whole.width * whole.height, sizeof *dark->pixels);

    canvas_fill(dark, whole, INK_BACKGROUND);
    canvas_round_box(dark, whole, px(to, 9), INK_RULE);
    canvas_round_box(dark, box_inset(whole, px(to, 1), px(to, 1)), px(to, 8), INK_CARD);
    canvas_round_box(dark, pane, px(to, 4), GLASS);
    for (int i = 0; i < glass->led_count; i++) {
        const placed_led *led = &glass->leds[i];
        canvas_stencil(dark, &led->image->body, led->cell.x + led->image->x - glass->area.x,
                       led->cell.y + led->image->y - glass->area.y, mix(DIFFUSER, led->colour, 7));
    }
    add_reflection(dark, pane, px(to, 4));
}

display *display_make(const canvas *to, box area, const segsim_board *board)
{
    display *glass = must_allocate(1, sizeof *glass);
    glass->area = area;
    glass->pane = box_inset(area, px(to, BEZEL), px(to, BEZEL));
    place_leds(glass, to, board);
    draw_dark(glass, to);
    return glass;
}

void display_free(display *glass)
{
    if (!glass)
        return;
    for (int shape = 0; shape < SHAPE_COUNT; shape++)
        for (int index = 0; index < 8; index++)
            sprite_free(&glass->shapes[shape][index]);
    for (int i = 0; i < SEGSIM_ELEMENTS; i++)
        sprite_free(&glass->own[i]);
    free(glass->dark.pixels);
    free(glass);
}

void display_draw(const display *glass, canvas *to, const brightness_meter *meter)
{
    box area = glass->area;
    for (int y = 0; !to->dry_run && y < area.height; y++)
        memcpy(canvas_row(to, area.y + y) + area.x, canvas_row(&glass->dark, y),
               area.width * sizeof *to->pixels);

    to->clip = glass->pane;
    for (int i = 0; i < glass->led_count; i++) {
        const placed_led *led = &glass->leds[i];
        int level = (int)lround(brightness_of(meter, led->led) * LEVELS);
        if (to->dry_run)
            to->digest = digest_number(to->digest, level);
        else if (level)
            sprite_shine(to, led->image, led->cell, led->colour, (double)level / LEVELS);
    }
}
