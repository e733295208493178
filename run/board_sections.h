/* The sections of a board file that add LEDs: [digit], [colon], [icon], [lamp], [bar], [matrix]. */
#ifndef SEGSIM_RUN_BOARD_SECTIONS_H
#define SEGSIM_RUN_BOARD_SECTIONS_H

#include "segsim/board.h"
#include "support/problem.h"

enum { LIST_PLACES = SEGSIM_MAX_GRIDS };

struct number_list {
    int count;
    int numbers[LIST_PLACES]; /* 0 leaves a place empty */
};

/* A section's settings, gathered until it ends. */
typedef struct led_section {
    segsim_part chip;
    segsim_shape shape;
    char name[SEGSIM_NAME_SIZE];
    uint32_t colour;
    struct number_list grids, segments;
    bool segments_are_rows;
    int led_count;
    segsim_led leds[SEGSIM_ELEMENTS];
    bool rewired[8]; /* a digit's segments that have a setting of their own, in `leds` */
} led_section;

/* Returns false if `kind` is no such section. */
bool led_section_kind(const char *kind, segsim_shape *shape);

bool led_section_set(led_section *section, const char *key, char *value, problem *why);

/* Adds the section's elements to the board. */
bool led_section_add(const led_section *section, segsim_board *board, problem *why);

/* "green", or "#30e040". */
bool parse_colour(const char *text, uint32_t *colour, problem *why);

#endif
