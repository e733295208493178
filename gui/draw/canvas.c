#include "gui/draw/canvas.h"

#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "support/digest.h"

int px(const canvas *to, double points)
{
    return greater((int)lround(points * to->scale), 1);
}

uint32_t mix(uint32_t from, uint32_t to, int share)
{
    uint32_t weight = share + (share >> 7), rest = 256 - weight;
    uint32_t red_blue = (from & 0xff00ff) * rest + (to & 0xff00ff) * weight;
    uint32_t green = (from & 0x00ff00) * rest + (to & 0x00ff00) * weight;
    return (red_blue >> 8 & 0xff00ff) | (green >> 8 & 0x00ff00);
}

/* In a dry run, notes a stroke and returns true. */
static bool note_if_dry_run(canvas *to, box area, uint32_t colour, int detail)
{
    const uint32_t facts[] = {area.x, area.y, area.width, area.height, colour, detail};
    for (size_t i = 0; to->dry_run && i < sizeof facts / sizeof *facts; i++)
        to->digest = digest_number(to->digest, facts[i]);
    return to->dry_run;
}

void canvas_fill(canvas *to, box area, uint32_t colour)
{
    if (note_if_dry_run(to, area, colour, 0))
        return;
    area = box_overlap(area, to->clip);
    for (int y = area.y; area.width && y < area.y + area.height; y++) {
        uint32_t *row = canvas_row(to, y) + area.x;
        for (int x = 0; x < area.width; x++)
            row[x] = colour;
    }
}

int round_box_cover(box area, int radius, int x, int y)
{
    int across = radius - lesser(x - area.x, area.x + area.width - 1 - x);
    int down = radius - lesser(y - area.y, area.y + area.height - 1 - y);
    if (across <= 0 || down <= 0)
        return 255;
    double outside = hypot(across - 0.5, down - 0.5) - radius;
    return (int)(255 * fmin(fmax(0.5 - outside, 0), 1));
}

static void round_corner(canvas *to, box area, int radius, box corner, uint32_t colour)
{
    corner = box_overlap(corner, to->clip);
    for (int y = corner.y; y < corner.y + corner.height; y++)
        for (int x = corner.x; x < corner.x + corner.width; x++) {
            uint32_t *pixel = canvas_row(to, y) + x;
            *pixel = mix(*pixel, colour, round_box_cover(area, radius, x, y));
        }
}

void canvas_round_box(canvas *to, box area, int radius, uint32_t colour)
{
    if (note_if_dry_run(to, area, colour, radius))
        return;
    radius = lesser(radius, lesser(area.width, area.height) / 2);
    box middle = area;
    box ends[2];
    ends[0] = cut_top(&middle, radius);
    ends[1] = cut_bottom(&middle, radius);
    canvas_fill(to, middle, colour);
    for (int i = 0; i < 2; i++) {
        round_corner(to, area, radius, cut_left(&ends[i], radius), colour);
        round_corner(to, area, radius, cut_right(&ends[i], radius), colour);
        canvas_fill(to, ends[i], colour);
    }
}

void canvas_stencil(canvas *to, const mask *shape, int x, int y, uint32_t colour)
{
    box area = box_overlap((box){x, y, shape->width, shape->height}, to->clip);
    for (int down = area.y; area.width && down < area.y + area.height; down++) {
        const uint8_t *cover = mask_row(shape, down - y) + (area.x - x);
        uint32_t *row = canvas_row(to, down) + area.x;
        for (int i = 0; i < area.width; i++)
            if (cover[i])
                row[i] = mix(row[i], colour, cover[i]);
    }
}

void canvas_spot(canvas *to, box area, spot_kind kind, int64_t value)
{
    if (to->dry_run && to->spots->count < MOST_SPOTS)
        to->spots->items[to->spots->count++] = (hotspot){box_overlap(area, to->clip), value, kind};
}

int canvas_text(canvas *to, box area, pen ink, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    const mask *line = fonts_line(to->fonts, ink.font, text, area.width);
    int x = area.x + (area.width - line->width) * (int)ink.alignment / 2;
    int y = area.y + area.height / 2 - fonts_middle(to->fonts, ink.font);
    if (note_if_dry_run(to, area, ink.colour, ink.font))
        to->digest = digest_text(to->digest, text);
    else
        canvas_stencil(to, line, x, y, ink.colour);
    return line->width;
}

int canvas_text_width(canvas *to, font which, const char *text)
{
    return fonts_line(to->fonts, which, text, INT_MAX)->width;
}

/* How many bytes of whole words fit in a line; at least one word's. */
static int words_that_fit(canvas *to, font which, const char *text, int width)
{
    int fitting = (int)strcspn(text, " ");
    while (text[fitting]) {
        int next = fitting + 1 + (int)strcspn(text + fitting + 1, " ");
        char line[512];
        snprintf(line, sizeof line, "%.*s", next, text);
        if (canvas_text_width(to, which, line) > width)
            break;
        fitting = next;
    }
    return fitting;
}

void canvas_paragraph(canvas *to, box *area, int line_height, pen ink, const char *text)
{
    while (*text && area->height >= line_height) {
        box line = cut_top(area, line_height);
        bool last = area->height < line_height;
        int length = last ? (int)strlen(text) : words_that_fit(to, ink.font, text, line.width);
        canvas_text(to, line, ink, "%.*s", length, text);
        text += length;
        text += strspn(text, " ");
    }
}

int canvas_paragraph_lines(canvas *to, font which, int width, const char *text)
{
    int lines = 0;
    for (; *text; lines++) {
        text += words_that_fit(to, which, text, width);
        text += strspn(text, " ");
    }
    return lines;
}
