/* The built-in boards. Each is made to fit whichever part it is asked for. */
#include <stdio.h>

#include "model/chip/descriptor.h"
#include "segsim/board.h"

enum { SEGMENT_F = 5, POINT = 7 };
enum { MODULE_GRIDS = 4 }; /* of a clock or a bar graph */
enum { GREEN = 0x30E040, AMBER = 0xFFA010, RED = 0xFF2A18 };

bool segsim_can_light(segsim_part part, segsim_led led)
{
    const struct segsim_descriptor *descriptor = segsim_descriptor(part);
    return descriptor && led.grid >= 1 && led.grid <= descriptor->info.max_grids &&
           led.segment >= 1 && led.segment <= SEGSIM_SEGMENTS &&
           segsim_mode_segments(descriptor, led.grid) & BIT(led.segment - 1);
}

/* The LED between these pins, or none if the part could never light it. */
static segsim_led led_at(segsim_part part, int grid, int segment)
{
    segsim_led led = {(uint8_t)grid, (uint8_t)segment};
    return segsim_can_light(part, led) ? led : (segsim_led){0};
}

static segsim_element *add(segsim_board *board, segsim_shape shape, segsim_led led)
{
    segsim_element *element = &board->elements[board->element_count++];
    *element = (segsim_element){.shape = (uint8_t)shape, .leds = {led}};
    return element;
}

static segsim_element *add_digit(segsim_board *board, segsim_part part, int grid, int number)
{
    segsim_element *digit = add(board, SEGSIM_DIGIT, (segsim_led){0});
    snprintf(digit->name, sizeof digit->name, "digit%d", number);
    for (int n = 0; n < DIGIT_LEDS; n++)
        digit->leds[n] = led_at(part, grid, segsim_descriptor(part)->digit[n]);
    return digit;
}

/* One element for each of these segments on a grid, in a row of their own. */
static void add_row(segsim_board *board, segsim_part part, segsim_shape shape, int grid,
                    unsigned segments)
{
    int column = 0;
    for (int segment = 1; segment <= SEGSIM_SEGMENTS; segment++) {
        segsim_led led = led_at(part, grid, segment);
        if (!(segments & BIT(segment - 1)) || !led.grid)
            continue;
        segsim_element *element = add(board, shape, led);
        snprintf(element->name, sizeof element->name, "gr%d-sg%d", led.grid, led.segment);
        element->row = (uint8_t)(grid - 1);
        element->column = (uint8_t)column++;
    }
}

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
        add_digit(board, part, grid, grid);
    for (int grid = 1; grid <= grids; grid++)
        add_row(board, part, SEGSIM_LAMP, grid, ~digit_segments(part, DIGIT_LEDS));
}

static void make_reversed(segsim_board *board, segsim_part part)
{
    int grids = segsim_info(part)->max_grids;
    for (int number = 1; number <= grids; number++)
        add_digit(board, part, grids + 1 - number, number);
}

/* The points' pins light the colon and the icons. */
static void make_clock(segsim_board *board, segsim_part part)
{
    static const char *const icons[MODULE_GRIDS] = {"AM", NULL, "PM", "ALARM"};
    int point = segsim_descriptor(part)->digit[POINT];

    for (int grid = 1; grid <= MODULE_GRIDS; grid++) {
        add_digit(board, part, grid, grid)->leds[POINT] = (segsim_led){0};
        if (icons[grid - 1])
            continue;
        segsim_led dots = led_at(part, grid, point);
        if (!point) {
            /* With no pin to spare, take segment f of the tens of hours: 1 and 2 do not use it. */
            dots = board->elements[0].leds[SEGMENT_F];
            board->elements[0].leds[SEGMENT_F] = (segsim_led){0};
        }
        segsim_element *colon = add(board, SEGSIM_COLON, dots);
        snprintf(colon->name, sizeof colon->name, "colon");
        colon->leds[1] = dots;
    }
    uint8_t column = 0;
    for (int grid = 1; point && grid <= MODULE_GRIDS; grid++) {
        if (!icons[grid - 1])
            continue;
        segsim_element *icon = add(board, SEGSIM_ICON, led_at(part, grid, point));
        snprintf(icon->name, sizeof icon->name, "%s", icons[grid - 1]);
        icon->column = column++;
        icon->colour = AMBER;
    }
}

static void make_bargraph(segsim_board *board, segsim_part part)
{
    static const uint32_t colours[POINT] = {GREEN, GREEN, GREEN, GREEN, AMBER, AMBER, RED};
    for (int grid = 1; grid <= MODULE_GRIDS; grid++)
        add_row(board, part, SEGSIM_BAR, grid, digit_segments(part, POINT));
    for (int n = 0; n < board->element_count; n++)
        board->elements[n].colour = colours[board->elements[n].column];
}

static void make_matrix(segsim_board *board, segsim_part part)
{
    int grids = segsim_info(part)->max_grids;
    for (int grid = 1; grid <= grids; grid++)
        add_row(board, part, SEGSIM_DOT, grid,
                segsim_mode_segments(segsim_descriptor(part), grids));
}

static const struct {
    const char *name;
    void (*make)(segsim_board *, segsim_part);
} boards[] = {
    {"default", make_default},   {"clock", make_clock},   {"reversed", make_reversed},
    {"bargraph", make_bargraph}, {"matrix", make_matrix},
};

const char *segsim_board_name(int index)
{
    return (size_t)index < sizeof boards / sizeof *boards ? boards[index].name : NULL;
}

const char *segsim_board_builtin(segsim_board *board, segsim_part part, const char *name)
{
    if (!segsim_info(part))
        return "no chip was chosen";
    for (int index = 0; segsim_board_name(index); index++) {
        if (!segsim_same_name(name, boards[index].name))
            continue;
        *board = (segsim_board){0};
        snprintf(board->name, sizeof board->name, "%s", boards[index].name);
        boards[index].make(board, part);
        return NULL;
    }
    return "there is no built-in board of that name";
}
