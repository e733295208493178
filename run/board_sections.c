#include "run/board_sections.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "run/board_lines.h"
#include "support/names.h"
#include "support/quantity.h"

enum { DIGIT_LEDS = 8, LAMPS_IN_A_ROW = 8 };

bool led_section_kind(const char *kind, segsim_shape *shape)
{
    static const char *const kinds[] = {
        [SEGSIM_DIGIT] = "digit", [SEGSIM_COLON] = "colon", [SEGSIM_ICON] = "icon",
        [SEGSIM_LAMP] = "lamp",   [SEGSIM_BAR] = "bar",     [SEGSIM_DOT] = "matrix",
    };
    for (*shape = 0; *shape <= SEGSIM_DOT; ++*shape)
        if (strcasecmp(kind, kinds[*shape]) == 0)
            return true;
    return false;
}

bool parse_colour(const char *text, uint32_t *colour, problem *why)
{
    static const struct {
        const char *name;
        uint32_t colour;
    } colours[] = {
        {"red", 0xFF2A18},   {"amber", 0xFFA010}, {"yellow", 0xFFE020},
        {"green", 0x30E040}, {"blue", 0x3070FF},  {"white", 0xF0F4FF},
    };
    for (size_t n = 0; n < sizeof colours / sizeof *colours; n++)
        if (strcasecmp(text, colours[n].name) == 0) {
            *colour = colours[n].colour;
            return true;
        }
    const char *digits = text + (*text == '#');
    *colour = (uint32_t)strtoul(digits, NULL, 16);
    return (strspn(digits, "0123456789abcdefABCDEF") == 6 && !digits[6]) ||
           fail(why, "\"%.60s\" is not red, amber, yellow, green, blue, white or #rrggbb", text);
}

/* "3", or with the pin's prefix, "sg3". */
static int pin_number(const char *word, bool grid)
{
    if (!grid && strcasecmp(word, "dp") == 0)
        return DIGIT_LEDS;
    return segsim_parse_numbered(word, "") +
           (grid ? segsim_parse_numbered(word, "gr") + segsim_parse_numbered(word, "dig")
                 : segsim_parse_numbered(word, "sg"));
}

/* "1 2 3", "1-7" or "7-1", with "-" for a place that is left empty. */
static bool parse_list(char *value, bool grids, struct number_list *list, problem *why)
{
    int most = grids ? SEGSIM_MAX_GRIDS : SEGSIM_SEGMENTS;
    for (char *word; (word = next_list_word(&value));) {
        int from = 0, to = 0;
        if (strcmp(word, "-") != 0) {
            char *last = word;
            from = pin_number(strsep(&last, "-"), grids);
            to = last ? pin_number(last, grids) : from;
            if (!from || !to || from > most || to > most)
                return fail(why, "\"%.30s%s%.30s\" is not a %s from 1 to %d, or a range of them",
                            word, last ? "-" : "", last ? last : "", grids ? "grid" : "segment",
                            most);
        }
        for (int number = from, step = to < from ? -1 : 1; number != to + step; number += step) {
            if (list->count == LIST_PLACES)
                return fail(why, "the list has more than %d places", LIST_PLACES);
            list->numbers[list->count++] = number;
        }
    }
    return list->count || fail(why, "the list is empty");
}

/* Adds "gr1 sg3, gr2 sg3" to `leds`, which has room for `most`. */
static bool parse_leds(segsim_part chip, char *value, segsim_led *leds, int *count, int most,
                       problem *why)
{
    for (char *grid; (grid = next_list_word(&value)); ++*count) {
        const char *segment = next_list_word(&value);
        if (*count == most)
            return fail(why, "there is room here for %d LED%s", most, most == 1 ? "" : "s");
        if (!segsim_parse_led(chip, grid, segment ? segment : "", &leds[*count], why))
            return false;
    }
    return *count || fail(why, "an LED's pins are missing, such as gr1 sg3");
}

static bool is_either(const char *key, const char *one, const char *other)
{
    return strcasecmp(key, one) == 0 || strcasecmp(key, other) == 0;
}

bool led_section_set(led_section *section, const char *key, char *value, problem *why)
{
    static const int most_leds[] = {
        [SEGSIM_COLON] = 2, [SEGSIM_ICON] = 1, [SEGSIM_LAMP] = 1, [SEGSIM_BAR] = SEGSIM_ELEMENTS,
        [SEGSIM_DOT] = 0,
    };
    segsim_shape shape = section->shape;
    bool has_lists = shape == SEGSIM_DIGIT || shape == SEGSIM_BAR || shape == SEGSIM_DOT;
    int index = segsim_digit_segment_named(key), count = 0;

    if (is_either(key, "colour", "color"))
        return parse_colour(value, &section->colour, why);
    if (has_lists && is_either(key, "grid", "grids"))
        return parse_list(value, true, &section->grids, why);
    if (has_lists && is_either(key, "segment", "segments"))
        return parse_list(value, false, &section->segments, why);
    if (most_leds[shape] && is_either(key, "led", "leds"))
        return parse_leds(section->chip, value, section->leds, &section->led_count,
                          most_leds[shape], why);
    if (shape == SEGSIM_DOT && strcasecmp(key, "rows") == 0) {
        section->segments_are_rows = strcasecmp(value, "segments") == 0;
        return is_either(value, "grids", "segments") || fail(why, "rows are grids or segments");
    }
    if (shape == SEGSIM_DIGIT && index >= 0) {
        section->rewired[index] = true;
        return is_either(value, "-", "none") ||
               parse_leds(section->chip, value, &section->leds[index], &count, 1, why);
    }
    return fail(why, "\"%.60s\" is not a setting here; choose from colour, %s", key,
                shape == SEGSIM_DIGIT ? "grid, segments, a to g, dp"
                : shape == SEGSIM_DOT ? "grids, segments, rows"
                : shape == SEGSIM_BAR ? "grid, segments, leds"
                                      : "led");
}

static segsim_element *add_element(const led_section *section, segsim_board *board,
                                   const char *name, problem *why)
{
    if (board->element_count == SEGSIM_ELEMENTS) {
        segsim_problem_set(why, NULL, 0, "the board is past the limit of %d elements",
                           SEGSIM_ELEMENTS);
        return NULL;
    }
    segsim_element *element = &board->elements[board->element_count];
    *element = (segsim_element){.shape = (uint8_t)section->shape, .colour = section->colour};
    if (snprintf(element->name, sizeof element->name, "%s", name) >= (int)sizeof element->name) {
        segsim_problem_set(why, NULL, 0, "the name \"%s\" is past the limit of %d bytes", name,
                           SEGSIM_NAME_SIZE - 1);
        return NULL;
    }
    for (int n = 0; n < board->element_count; n++)
        if (strcasecmp(board->elements[n].name, name) == 0) {
            segsim_problem_set(why, NULL, 0, "the board already has a \"%s\"", name);
            return NULL;
        }
    board->element_count++;
    return element;
}

static int count_shape(const segsim_board *board, segsim_shape shape, int *rows)
{
    int count = 0;
    *rows = 0;
    for (int n = 0; n < board->element_count; n++)
        if (board->elements[n].shape == shape) {
            count++;
            *rows = board->elements[n].row >= *rows ? board->elements[n].row + 1 : *rows;
        }
    return count;
}

static bool wire_digit(const led_section *section, segsim_led leds[DIGIT_LEDS], problem *why)
{
    int grid = section->grids.numbers[0];
    bool any = false;
    segsim_board usual;
    segsim_board_builtin(&usual, section->chip, "default");

    if (section->grids.count > 1 || section->segments.count > DIGIT_LEDS)
        return fail(why, "a digit has one grid, and at most 8 segments: a to g, and the point");
    if (section->segments.count && !grid)
        return fail(why, "the digit has segments but no grid");
    for (int n = 0; n < DIGIT_LEDS; n++) {
        segsim_led by_default = {(uint8_t)grid, usual.elements[0].leds[n].segment};
        int segment = section->segments.numbers[n];
        if (section->rewired[n])
            leds[n] = section->leds[n];
        else if (grid && !section->segments.count &&
                 (n == 0 || segsim_can_light(section->chip, by_default)))
            segment = by_default.segment;
        if (!section->rewired[n] && segment &&
            !segsim_make_led(section->chip, grid, segment, &leds[n], why))
            return false;
        any |= leds[n].grid;
    }
    return any || fail(why, "the digit has no LEDs: give its grid");
}

static bool add_single(const led_section *section, segsim_board *board, problem *why)
{
    int rows, before = count_shape(board, section->shape, &rows);
    segsim_element *element = add_element(section, board, section->name, why);
    if (!element)
        return false;
    if (section->shape == SEGSIM_DIGIT)
        return wire_digit(section, element->leds, why);
    if (!section->led_count)
        return fail(why, "the section has no LED: add a line such as led = gr1 sg8");

    element->leds[0] = section->leds[0];
    if (section->shape == SEGSIM_COLON) {
        element->leds[1] = section->leds[section->led_count - 1];
    } else {
        element->row = (uint8_t)(before / LAMPS_IN_A_ROW);
        element->column = (uint8_t)(before % LAMPS_IN_A_ROW);
    }
    return true;
}

/* A bar's cells are NAME.1 and so on, and a matrix's dots NAME.ROW.COLUMN. */
static bool add_cell(const led_section *section, segsim_board *board, segsim_led led, int first_row,
                     int row, int column, problem *why)
{
    char name[64];
    if (section->shape == SEGSIM_DOT)
        snprintf(name, sizeof name, "%s.%d.%d", section->name, row + 1, column + 1);
    else
        snprintf(name, sizeof name, "%s.%d", section->name, column + 1);
    if (first_row + row > UINT8_MAX || column > UINT8_MAX)
        return fail(why, "the board is past the limit of %d rows or columns", UINT8_MAX + 1);
    segsim_element *element = add_element(section, board, name, why);
    if (!element)
        return false;
    element->leds[0] = led;
    element->row = (uint8_t)(first_row + row);
    element->column = (uint8_t)column;
    return true;
}

static bool add_cells(const led_section *section, segsim_board *board, problem *why)
{
    const struct number_list *grids = &section->grids, *segments = &section->segments;
    int first_row;
    count_shape(board, section->shape, &first_row);

    if (section->led_count ? grids->count || segments->count : !grids->count || !segments->count)
        return fail(why, "give grids and segments%s",
                    section->shape == SEGSIM_BAR ? ", or else leds" : "");
    for (int n = 0; n < section->led_count; n++)
        if (!add_cell(section, board, section->leds[n], first_row, 0, n, why))
            return false;

    for (int n = 0; n < grids->count * segments->count; n++) {
        int g = n / segments->count, s = n % segments->count;
        int row = section->shape == SEGSIM_BAR ? 0 : section->segments_are_rows ? s : g;
        int column = section->shape == SEGSIM_BAR ? n : section->segments_are_rows ? g : s;
        segsim_led led;
        if (grids->numbers[g] && segments->numbers[s] &&
            !(segsim_make_led(section->chip, grids->numbers[g], segments->numbers[s], &led, why) &&
              add_cell(section, board, led, first_row, row, column, why)))
            return false;
    }
    return true;
}

bool led_section_add(const led_section *section, segsim_board *board, problem *why)
{
    bool has_cells = section->shape == SEGSIM_BAR || section->shape == SEGSIM_DOT;
    return (has_cells ? add_cells : add_single)(section, board, why);
}
