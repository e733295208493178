/* The built-in boards: some that are made to fit any part, and the ready-made modules. */
#include <stdio.h>

#include "model/board/elements.h"
#include "model/board/modules.h"

enum { MODULE_GRIDS = 4 }; /* of a clock or a bar graph */

static unsigned digit_segments(segsim_part part, int leds)
{
    unsigned segments = 0;
    for (int n = 0; n < leds; n++)
        segments |= BIT(segsim_descriptor(part)->digit[n]) >> 1;
    return segments;
}

static void make_default(segsim_board *board, segsim_part part)
{
    int grids = segsim_info(part)->max_grids;
    for (int grid = 1; grid <= grids; grid++)
        segsim_add_digit(board, part, grid, grid);
    for (int grid = 1; grid <= grids; grid++)
        segsim_add_row(board, part, SEGSIM_LAMP, grid, ~digit_segments(part, DIGIT_LEDS), grid - 1);
}

static void make_reversed(segsim_board *board, segsim_part part)
{
    int grids = segsim_info(part)->max_grids;
    for (int number = 1; number <= grids; number++)
        segsim_add_digit(board, part, grids + 1 - number, number);
}

/* The points' pins light the colon and the icons. */
static void make_clock(segsim_board *board, segsim_part part)
{
    static const char *const icons[MODULE_GRIDS] = {"AM", NULL, "PM", "ALARM"};
    int point = segsim_descriptor(part)->digit[POINT];

    for (int grid = 1; grid <= MODULE_GRIDS; grid++) {
        segsim_add_digit(board, part, grid, grid)->leds[POINT] = (segsim_led){0};
        if (icons[grid - 1])
            continue;
        segsim_led dots = segsim_led_at(part, grid, point);
        if (!point) {
            /* With no pin to spare, take segment f of the tens of hours: 1 and 2 do not use it. */
            dots = board->elements[0].leds[SEGMENT_F];
            board->elements[0].leds[SEGMENT_F] = (segsim_led){0};
        }
        segsim_add_colon(board, dots);
    }
    uint8_t column = 0;
    for (int grid = 1; point && grid <= MODULE_GRIDS; grid++) {
        if (!icons[grid - 1])
            continue;
        segsim_element *icon =
            segsim_add_element(board, SEGSIM_ICON, segsim_led_at(part, grid, point));
        snprintf(icon->name, sizeof icon->name, "%s", icons[grid - 1]);
        icon->column = column++;
        icon->colour = AMBER;
    }
}

static void make_bargraph(segsim_board *board, segsim_part part)
{
    static const uint32_t colours[POINT] = {GREEN, GREEN, GREEN, GREEN, AMBER, AMBER, RED};
    for (int grid = 1; grid <= MODULE_GRIDS; grid++)
        segsim_add_row(board, part, SEGSIM_BAR, grid, digit_segments(part, POINT), grid - 1);
    for (int n = 0; n < board->element_count; n++)
        board->elements[n].colour = colours[board->elements[n].column];
}

static void make_matrix(segsim_board *board, segsim_part part)
{
    int grids = segsim_info(part)->max_grids;
    for (int grid = 1; grid <= grids; grid++)
        segsim_add_row(board, part, SEGSIM_DOT, grid,
                       segsim_mode_segments(segsim_descriptor(part), grids), grid - 1);
}

#define ON(part) BIT(SEGSIM_##part)

/* A board is its module on the parts that have one. On the others, `make` fits it to the part. */
static const struct {
    const char *name, *summary;
    void (*make)(segsim_board *, segsim_part);
    void (*make_module)(segsim_board *, segsim_part);
    uint32_t module_parts;
} boards[] = {
    {"default", "a digit on each grid, and a lamp on each other segment", make_default, NULL, 0},
    {"clock", "four digits and a colon", make_clock, segsim_clock_module, ON(TM1637)},
    {"reversed", "a digit on each grid, from the right", make_reversed, NULL, 0},
    {"bargraph", "four bars of seven cells", make_bargraph, NULL, 0},
    {"matrix", "a dot for each LED; on TM1640, the 8x8 shield", make_matrix, segsim_matrix_module,
     ON(TM1640)},
    {"four-digit", "four digits, each with its point", NULL, segsim_four_digit_module,
     ON(TM1637) | ON(TM1650)},
    {"six-digit", "six digits, on GR3, GR2, GR1, GR6, GR5 and GR4", NULL, segsim_six_digit_module,
     ON(TM1637)},
    {"clock-10nf", "the black clock module, with 10 nF on each line", NULL,
     segsim_slow_clock_module, ON(TM1637)},
    {"six-digit-10nf", "the black six-digit module, with 10 nF on each line", NULL,
     segsim_slow_six_digit_module, ON(TM1637)},
    {"led-and-key", "LED&KEY: eight digits, eight lamps and eight keys", NULL,
     segsim_led_and_key_module, ON(TM1638)},
    {"jy-lkm1638", "as LED&KEY, with lamps of two colours", NULL, segsim_jy_lkm1638_module,
     ON(TM1638)},
    {"qyf", "QYF-TM1638: eight common-anode digits and sixteen keys", NULL, segsim_qyf_module,
     ON(TM1638)},
    {"qyf-v1", "the QYF marked Ver 1.0, whose halves are swapped", NULL, segsim_first_qyf_module,
     ON(TM1638)},
    {"sixteen-digit", "sixteen digits, each with its point", NULL, segsim_sixteen_digit_module,
     ON(TM1640)},
    {"battery", "a battery bar of seven levels, in a frame", NULL, segsim_battery_module,
     ON(TM1651) | ON(ET1651)},
};

enum { BOARD_COUNT = sizeof boards / sizeof *boards };

const char *segsim_board_name(int index)
{
    return (unsigned)index < BOARD_COUNT ? boards[index].name : NULL;
}

const char *segsim_board_summary(int index)
{
    return (unsigned)index < BOARD_COUNT ? boards[index].summary : NULL;
}

const char *segsim_board_builtin(segsim_board *board, segsim_part part, const char *name)
{
    if (!segsim_info(part))
        return "no chip was chosen";
    for (int index = 0; index < BOARD_COUNT; index++) {
        if (!segsim_same_name(name, boards[index].name))
            continue;
        bool is_module = boards[index].module_parts & BIT(part);
        if (!is_module && !boards[index].make)
            return "that module has another chip on it";
        *board = (segsim_board){.ready_made = is_module};
        snprintf(board->name, sizeof board->name, "%s", boards[index].name);
        (is_module ? boards[index].make_module : boards[index].make)(board, part);
        return NULL;
    }
    return "there is no built-in board of that name";
}
