#include "gui/logic/demo_pattern.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "gui/logic/board_layout.h"

enum { A = 1, B = 2, C = 4, D = 8, E = 16, F = 32, G = 64, POINT = 128, STROKES = 7 };

/* On a matrix a figure is four dots wide, and then a gap. Too low a matrix gets chevrons. */
enum { MATRIX_PITCH = 5, LEAST_FIGURE_HEIGHT = 5 };

/* Some letters are only hints of themselves: M is a tall n. */
static const char characters[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-_";
static const uint8_t shapes[] = {
    0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f,             /* 0 to 9 */
    0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71, 0x3d, 0x76, 0x30, 0x1e, 0x75, 0x38, /* A to L */
    0x37, 0x54, 0x5c, 0x73, 0x67, 0x50, 0x6d, 0x78, 0x3e, 0x1c, 0x2a, 0x76, /* M to X */
    0x6e, 0x5b, 0x40, 0x08,
};

typedef struct spelling {
    uint8_t glyphs[DEMO_GLYPHS];
    int count;
} spelling;

static spelling spell(const char *text)
{
    spelling word = {0};
    for (; *text; text++) {
        const char *known = strchr(characters, toupper((unsigned char)*text));
        if (*text == '.' && word.count)
            word.glyphs[word.count - 1] |= POINT;
        else if (word.count < DEMO_GLYPHS)
            word.glyphs[word.count++] = known ? shapes[known - characters] : 0;
    }
    return word;
}

static bool reaches(demo_mode mode, segsim_led led)
{
    return led.grid && led.grid <= mode.grids && mode.segments >> (led.segment - 1) & 1;
}

static int reachable(const segsim_element *element, demo_mode mode, int leds)
{
    int count = 0;
    for (int i = 0; i < leds; i++)
        count += reaches(mode, element->leds[i]);
    return count;
}

int demo_whole_digits(const segsim_board *board, demo_mode mode)
{
    int count = 0;
    for (int i = 0; i < board->element_count; i++)
        count += reachable(&board->elements[i], mode, STROKES) == STROKES;
    return count;
}

int demo_reachable_leds(const segsim_board *board, demo_mode mode)
{
    int count = 0;
    for (int i = 0; i < board->element_count; i++)
        count += reachable(&board->elements[i], mode, STROKES + 1);
    return count;
}

/* The text in square figures, which are the seven-segment shapes drawn in dots. */
static bool matrix_dot(const spelling *word, int x, int y, int rows)
{
    x %= (word->count + 1) * MATRIX_PITCH;
    int glyph = x / MATRIX_PITCH < word->count ? word->glyphs[x / MATRIX_PITCH] : 0;
    int column = x % MATRIX_PITCH, middle = (rows - 1) / 2;
    int across = (y == 0 ? A : 0) | (y == middle ? G : 0) | (y == rows - 1 ? D : 0);
    int side = column == 0 ? F | E : column == MATRIX_PITCH - 2 ? B | C : 0;
    int half = (y <= middle ? F | B : 0) | (y >= middle ? E | C : 0);
    return column < MATRIX_PITCH - 1 && glyph & (across | (side & half));
}

/* Which of an element's LEDs are lit, if it is not a digit. `size` is the span of its shape. */
static unsigned ornament(const segsim_element *element, int index, box size, const spelling *word,
                         unsigned beat)
{
    int swing = (int)((beat + 3u * element->row + size.width / 2) % (2u * size.width));
    switch (element->shape) {
    case SEGSIM_COLON:
        return beat / 5 % 2 ? 0 : 3;
    case SEGSIM_ICON:
        return (beat / 8 + index) % 3 == 0;
    case SEGSIM_BAR:
        return element->column <= abs(swing - size.width);
    case SEGSIM_DOT:
        if (size.height < LEAST_FIGURE_HEIGHT)
            return (element->column + abs(2 * element->row + 1 - size.height) / 2 + beat) % 4 < 2;
        return matrix_dot(word, element->column + (int)(beat % 10000), element->row, size.height);
    default:
        if (element->leds[1].grid)
            return (element->column + 4 - beat / 2 % 4) % 4; /* dark, each colour, and both */
        return (element->column + element->row + 3 - beat / 2 % 3) % 3 == 0;
    }
}

void demo_paint(const segsim_board *board, demo_mode mode, const char *text, unsigned beat,
                uint16_t grids[SEGSIM_MAX_GRIDS])
{
    memset(grids, 0, SEGSIM_MAX_GRIDS * sizeof *grids);
    spelling word = spell(text);
    int place = 0;
    for (int i = 0; i < board->element_count; i++) {
        const segsim_element *element = &board->elements[i];
        unsigned lit = 0;
        if (board_layout_is_outline(board, element))
            lit = 1;
        else if (element->shape != SEGSIM_DIGIT)
            lit = ornament(element, i, board_layout_span(board, element->shape), &word, beat);
        else if (reachable(element, mode, STROKES) && place < word.count)
            lit = word.glyphs[place++];
        for (int n = 0; n <= STROKES; n++)
            if (lit >> n & 1 && reaches(mode, element->leds[n]))
                grids[element->leds[n].grid - 1] |= (uint16_t)(1 << (element->leds[n].segment - 1));
    }
}
