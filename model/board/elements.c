#include "model/board/elements.h"

#include <stdio.h>

bool segsim_can_light(segsim_part part, segsim_led led)
{
    const struct segsim_descriptor *descriptor = segsim_descriptor(part);
    return descriptor && led.grid >= 1 && led.grid <= descriptor->info.max_grids &&
           led.segment >= 1 && led.segment <= SEGSIM_SEGMENTS &&
           segsim_mode_segments(descriptor, led.grid) & BIT(led.segment - 1);
}

segsim_led segsim_led_at(segsim_part part, int grid, int segment)
{
    segsim_led led = {(uint8_t)grid, (uint8_t)segment};
    return segsim_can_light(part, led) ? led : (segsim_led){0};
}

segsim_element *segsim_add_element(segsim_board *board, segsim_shape shape, segsim_led led)
{
    segsim_element *element = &board->elements[board->element_count++];
    *element = (segsim_element){.shape = (uint8_t)shape, .leds = {led}};
    return element;
}

segsim_element *segsim_add_digit(segsim_board *board, segsim_part part, int grid, int number)
{
    segsim_element *digit = segsim_add_element(board, SEGSIM_DIGIT, (segsim_led){0});
    snprintf(digit->name, sizeof digit->name, "digit%d", number);
    for (int n = 0; n < DIGIT_LEDS; n++)
        digit->leds[n] = segsim_led_at(part, grid, segsim_descriptor(part)->digit[n]);
    return digit;
}

void segsim_add_row(segsim_board *board, segsim_part part, segsim_shape shape, int grid,
                    unsigned segments, int row)
{
    int column = 0;
    for (int segment = 1; segment <= SEGSIM_SEGMENTS; segment++) {
        segsim_led led = segsim_led_at(part, grid, segment);
        if (!(segments & BIT(segment - 1)) || !led.grid)
            continue;
        segsim_element *element = segsim_add_element(board, shape, led);
        snprintf(element->name, sizeof element->name, "gr%d-sg%d", led.grid, led.segment);
        element->row = (uint8_t)row;
        element->column = (uint8_t)column++;
    }
}

void segsim_add_colon(segsim_board *board, segsim_led dots)
{
    segsim_element *colon = segsim_add_element(board, SEGSIM_COLON, dots);
    snprintf(colon->name, sizeof colon->name, "colon");
    colon->leds[1] = dots;
}
