#include "gui/draw/fonts.h"

#include <SDL_ttf.h>
#include <stdlib.h>
#include <string.h>

#include "gui/draw/font_files.h"
#include "gui/logic/allocate.h"
#include "gui/logic/box.h"
#include "support/digest.h"

static const struct {
    typeface typeface;
    double points;
} styles[FONT_COUNT] = {
    [FONT_TITLE] = {TYPEFACE_BOLD, 20}, [FONT_HEADING] = {TYPEFACE_BOLD, 11},
    [FONT_BODY] = {TYPEFACE_PLAIN, 13}, [FONT_SMALL] = {TYPEFACE_PLAIN, 11},
    [FONT_CODE] = {TYPEFACE_FIXED, 13}, [FONT_SMALL_CODE] = {TYPEFACE_FIXED, 11},
};

enum { CACHE_SETS = 256, CACHE_WAYS = 4, LINE_BYTES = 512 };

typedef struct cached_line {
    uint64_t digest, used;
    mask shape;
} cached_line;

struct fonts {
    font_file files[TYPEFACE_COUNT];
    TTF_Font *open[FONT_COUNT];
    int middles[FONT_COUNT];
    cached_line cache[CACHE_SETS][CACHE_WAYS];
    uint64_t uses;
};

fonts *fonts_open(problem *why)
{
    if (TTF_Init() != 0) {
        segsim_problem_set(why, NULL, 0, "cannot start SDL2_ttf: %s", TTF_GetError());
        return NULL;
    }
    fonts *set = must_allocate(1, sizeof *set);
    if (font_files_find(set->files, why) && fonts_resize(set, 1, why))
        return set;
    fonts_close(set);
    return NULL;
}

static void forget(fonts *set)
{
    for (font which = 0; which < FONT_COUNT; which++) {
        TTF_CloseFont(set->open[which]);
        set->open[which] = NULL;
    }
    for (int i = 0; i < CACHE_SETS; i++)
        for (int way = 0; way < CACHE_WAYS; way++)
            mask_free(&set->cache[i][way].shape);
}

void fonts_close(fonts *set)
{
    forget(set);
    free(set);
    TTF_Quit();
}

static TTF_Font *open_face(const font_file *file, int size)
{
    return TTF_OpenFontIndex(file->path, size, file->index);
}

static int middle_of(TTF_Font *face)
{
    int capital = TTF_FontAscent(face) * 3 / 4;
    TTF_GlyphMetrics(face, 'H', NULL, NULL, NULL, &capital, NULL);
    return TTF_FontAscent(face) - capital / 2;
}

bool fonts_resize(fonts *set, double scale, problem *why)
{
    forget(set);
    for (font which = 0; which < FONT_COUNT; which++) {
        const font_file *file = &set->files[styles[which].typeface];
        TTF_Font *face = open_face(file, greater((int)(styles[which].points * scale + 0.4), 2));
        if (!face)
            return fail_at(why, file->path, 0, "cannot be used as a font: %s", TTF_GetError());
        set->open[which] = face;
        set->middles[which] = middle_of(face);
    }
    return true;
}

/* Empty if there is nothing to draw. */
static mask set_text(TTF_Font *face, const char *text)
{
    /* In shaded text, a pixel's place in the palette is its coverage. */
    SDL_Surface *shaded = TTF_RenderUTF8_Shaded(face, text, (SDL_Color){255, 255, 255, 255},
                                                (SDL_Color){0, 0, 0, 255});
    if (!shaded)
        return mask_make(0, 0);
    mask shape = mask_make(shaded->w, shaded->h);
    for (int y = 0; y < shape.height; y++)
        memcpy(mask_row(&shape, y), (uint8_t *)shaded->pixels + (size_t)y * shaded->pitch,
               shape.width);
    SDL_FreeSurface(shaded);
    return shape;
}

static mask set_to_fit(TTF_Font *face, const char *text, int most_width)
{
    static const char ellipsis[] = "…";
    char line[LINE_BYTES + sizeof ellipsis];
    size_t length = SDL_utf8strlcpy(line, text, LINE_BYTES);
    for (size_t i = 0; i < length; i++)
        if ((unsigned char)line[i] < ' ')
            line[i] = ' ';

    int width = 0;
    while (length && TTF_SizeUTF8(face, line, &width, NULL) == 0 && width > most_width) {
        /* Jump most of the way, and then go a character at a time. */
        size_t guess = length * greater(most_width, 0) / width + 4;
        length = guess < length ? guess : length - 1;
        while (length && ((line[length] & 0xc0) == 0x80 || line[length - 1] == ' '))
            length--;
        memcpy(line + length, ellipsis, sizeof ellipsis);
    }
    return set_text(face, length ? line : "");
}

const mask *fonts_line(fonts *set, font which, const char *text, int most_width)
{
    uint64_t digest = digest_number(digest_number(DIGEST_START, which), most_width);
    digest = digest_text(digest, text);
    cached_line *ways = set->cache[(digest >> 40) % CACHE_SETS], *line = ways;
    for (int way = 0; way < CACHE_WAYS && line->digest != digest; way++)
        if (ways[way].digest == digest || ways[way].used < line->used)
            line = &ways[way];
    if (line->digest != digest || !line->shape.values) {
        mask_free(&line->shape);
        line->shape = set_to_fit(set->open[which], text, most_width);
        line->digest = digest;
    }
    line->used = ++set->uses;
    return &line->shape;
}

int fonts_middle(const fonts *set, font which)
{
    return set->middles[which];
}

mask fonts_legend(fonts *set, const char *text, int width, int height)
{
    mask legend = mask_make(width, height);
    int size = height * 3 / 4, wide = 0;
    TTF_Font *face = size > 0 ? open_face(&set->files[TYPEFACE_BOLD], size) : NULL;
    if (!face)
        return legend;
    while (TTF_SizeUTF8(face, text, &wide, NULL) == 0 && wide > width - height / 4 && size > 2)
        TTF_SetFontSize(face, --size);

    mask line = set_text(face, text);
    box place = {(width - line.width) / 2, height / 2 - middle_of(face), line.width, line.height};
    box shown = box_overlap(place, (box){0, 0, width, height});
    for (int y = shown.y; y < shown.y + shown.height; y++)
        memcpy(mask_row(&legend, y) + shown.x, mask_row(&line, y - place.y) + shown.x - place.x,
               shown.width);
    mask_free(&line);
    TTF_CloseFont(face);
    return legend;
}
