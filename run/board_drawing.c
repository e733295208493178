#include "run/board_drawing.h"

#include <string.h>

#include "run/printable.h"

enum { DIGIT_ROWS = 3, DIGIT_COLUMNS = 4, LINE_SIZE = (DIGIT_COLUMNS + 1) * SEGSIM_ELEMENTS + 1 };

struct canvas {
    FILE *out;
    segsim *sim;
    const segsim_board *board;
    const char *lit, *plain;
};

/* An LED that shows RAM never written is drawn as '?', and not by its random value. */
static char mark(const struct canvas *on, segsim_led led, char lit, char dark)
{
    if (segsim_is_unknown(on->sim, led))
        return '?';
    return (char)(segsim_is_lit(on->sim, led) ? lit : dark);
}

static void put_line(const struct canvas *on, char *line)
{
    size_t length = strlen(line);
    while (length && line[length - 1] == ' ')
        line[--length] = '\0';
    fprintf(on->out, length ? "    %s%s%s\n" : "\n", on->lit, line, on->plain);
}

static void draw_digits(const struct canvas *on)
{
    /* Where segments a to g, and the point h, stand in a digit, and how each is drawn. */
    static const char *const places[DIGIT_ROWS] = {" a  ", "fgb ", "edch"};
    static const char strokes[] = "_||_||_.";

    for (int row = 0; row < DIGIT_ROWS; row++) {
        char line[LINE_SIZE], *end = line;
        for (int n = 0; n < on->board->element_count; n++) {
            const segsim_element *element = &on->board->elements[n];
            if (element->shape == SEGSIM_COLON) {
                *end++ = (char)(row ? mark(on, element->leds[row - 1], '.', ' ') : ' ');
                *end++ = ' ';
            }
            for (const char *place = places[row]; element->shape == SEGSIM_DIGIT && *place; place++)
                *end++ = (char)(*place == ' ' ? ' '
                                              : mark(on, element->leds[*place - 'a'],
                                                     strokes[*place - 'a'], ' '));
        }
        if (end == line)
            return;
        *end = '\0';
        put_line(on, line);
    }
    fputc('\n', on->out);
}

static void draw_cells(const struct canvas *on, segsim_shape shape, char lit)
{
    bool drawn = false;
    for (int row = 0; row <= UINT8_MAX; row++) {
        char line[2 * (UINT8_MAX + 1) + 1] = "";
        for (int n = 0; n < on->board->element_count; n++) {
            const segsim_element *element = &on->board->elements[n];
            if (element->shape != shape || element->row != row)
                continue;
            if (!line[0])
                memset(line, ' ', sizeof line - 1);
            line[(size_t)2 * element->column] = mark(on, element->leds[0], lit, '.');
        }
        if (line[0])
            put_line(on, line);
        drawn |= line[0];
    }
    if (drawn)
        fputc('\n', on->out);
}

static void name_lit_ones(const struct canvas *on)
{
    bool named = false;
    for (int n = 0; n < on->board->element_count; n++) {
        const segsim_element *element = &on->board->elements[n];
        bool has_name = element->shape == SEGSIM_ICON || element->shape == SEGSIM_LAMP;
        for (int colour = 0; has_name && colour < 2; colour++) {
            if (mark(on, element->leds[colour], '*', ' ') != '*')
                continue;
            fprintf(on->out, "%s%s", named ? " " : "    lit: ", on->lit);
            put_printable(on->out, element->name, false);
            fprintf(on->out, "%s%s", colour ? ".2" : "", on->plain);
            named = true;
        }
    }
    if (named)
        fputs("\n\n", on->out);
}

void draw_board(FILE *out, segsim *sim, const char *lit, const char *plain)
{
    struct canvas on = {out, sim, segsim_board_of(sim), lit, plain};
    draw_digits(&on);
    draw_cells(&on, SEGSIM_BAR, '#');
    draw_cells(&on, SEGSIM_DOT, 'O');
    name_lit_ones(&on);
}
