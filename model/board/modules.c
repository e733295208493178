#include "model/board/modules.h"

#include <stdio.h>

#include "model/board/elements.h"

#define SLOW_MODULE_PICOFARADS 10e3

enum { BLUE = 0x3070FF };

/* Digits on these grids, from the left. The list ends with 0. */
static void add_digits(segsim_board *board, segsim_part part, const int *grids)
{
    for (int n = 0; grids[n]; n++)
        segsim_add_digit(board, part, grids[n], n + 1);
}

static void add_every_digit(segsim_board *board, segsim_part part)
{
    for (int grid = 1; grid <= segsim_info(part)->max_grids; grid++)
        segsim_add_digit(board, part, grid, grid);
}

/* Keys are named S1, S2 and so on, as they are added. */
static void add_key(segsim_board *board, uint64_t key)
{
    segsim_named_key *named = &board->named_keys[board->named_key_count++];
    snprintf(named->name, sizeof named->name, "S%d", board->named_key_count);
    named->key = key;
    board->absent_keys &= ~key;
}

/* TM1637 and TM1650. Their key pins are free on these modules, and people wire keys to them. */

void segsim_clock_module(segsim_board *board, segsim_part part)
{
    for (int grid = 1; grid <= 4; grid++) {
        segsim_add_digit(board, part, grid, grid)->leds[POINT] = (segsim_led){0};
        if (grid == 2)
            segsim_add_colon(board, (segsim_led){2, 8});
    }
}

void segsim_slow_clock_module(segsim_board *board, segsim_part part)
{
    segsim_clock_module(board, part);
    board->capacitance_pf = SLOW_MODULE_PICOFARADS;
}

void segsim_four_digit_module(segsim_board *board, segsim_part part)
{
    add_digits(board, part, (const int[]){1, 2, 3, 4, 0});
}

void segsim_six_digit_module(segsim_board *board, segsim_part part)
{
    add_digits(board, part, (const int[]){3, 2, 1, 6, 5, 4, 0});
}

void segsim_slow_six_digit_module(segsim_board *board, segsim_part part)
{
    segsim_six_digit_module(board, part);
    board->capacitance_pf = SLOW_MODULE_PICOFARADS;
}

/* TM1638 */

void segsim_led_and_key_module(segsim_board *board, segsim_part part)
{
    static const int key_rows[] = {1, 3, 5, 7, 2, 4, 6, 8};
    add_every_digit(board, part);
    board->absent_keys = segsim_info(part)->keys;
    for (int n = 0; n < 8; n++) {
        segsim_element *lamp =
            segsim_add_element(board, SEGSIM_LAMP, segsim_led_at(part, n + 1, 9));
        snprintf(lamp->name, sizeof lamp->name, "led%d", n + 1);
        lamp->column = (uint8_t)n;
        add_key(board, SEGSIM_KEY(key_rows[n], 3));
    }
}

/* Its two drivers disagree on which colour is which. This follows the older, rjbatista's. */
void segsim_jy_lkm1638_module(segsim_board *board, segsim_part part)
{
    segsim_led_and_key_module(board, part);
    for (segsim_element *lamp = board->elements; lamp < board->elements + board->element_count;
         lamp++)
        if (lamp->shape == SEGSIM_LAMP) {
            lamp->leds[1] = (segsim_led){lamp->leds[0].grid, 10};
            lamp->second_colour = GREEN;
        }
}

/*
 * Its digits are common anode, so each is on a segment pin, and the grids are a to g and
 * the point.
 */
static void make_qyf(segsim_board *board, segsim_part part, const uint8_t segments[8])
{
    for (int n = 0; n < 8; n++) {
        segsim_element *digit = segsim_add_digit(board, part, 1, n + 1);
        for (int led = 0; led < DIGIT_LEDS; led++)
            digit->leds[led] = (segsim_led){(uint8_t)(led + 1), segments[n]};
    }
    board->absent_keys = segsim_info(part)->keys;
    for (int column = 1; column <= 2; column++)
        for (int row = 1; row <= 8; row++)
            add_key(board, SEGSIM_KEY(row, column));
    board->keys_across = 4;
    board->no_diodes = true;
}

void segsim_qyf_module(segsim_board *board, segsim_part part)
{
    make_qyf(board, part, (const uint8_t[]){8, 7, 6, 5, 4, 3, 2, 1});
}

void segsim_first_qyf_module(segsim_board *board, segsim_part part)
{
    make_qyf(board, part, (const uint8_t[]){4, 3, 2, 1, 8, 7, 6, 5});
}

/* TM1640 */

void segsim_sixteen_digit_module(segsim_board *board, segsim_part part)
{
    add_every_digit(board, part);
}

void segsim_matrix_module(segsim_board *board, segsim_part part)
{
    for (int row = 0; row < 8; row++)
        segsim_add_row(board, part, SEGSIM_DOT, 8 - row, 0xFF, row);
}

/* TM1651. Ten cells share the seven levels, but which are paired is not known. The
 * colours are assumed. */

void segsim_battery_module(segsim_board *board, segsim_part part)
{
    static const uint32_t colours[] = {RED, AMBER, AMBER, GREEN, GREEN, GREEN, GREEN};
    segsim_add_row(board, part, SEGSIM_BAR, 1, 0x7F, 0);
    for (int n = 0; n < board->element_count; n++) {
        snprintf(board->elements[n].name, SEGSIM_NAME_SIZE, "level%d", n + 1);
        board->elements[n].colour = colours[n];
    }
    for (int grid = 2; grid <= 4; grid++) {
        segsim_element *side = segsim_add_element(board, SEGSIM_LAMP, segsim_led_at(part, grid, 7));
        snprintf(side->name, sizeof side->name, "frame%d", grid - 1);
        side->column = (uint8_t)(grid - 2);
        side->colour = BLUE;
    }
}
