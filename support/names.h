/* Chips, pins, keys and rules as people name them, in any letter case. */
#ifndef SEGSIM_SUPPORT_NAMES_H
#define SEGSIM_SUPPORT_NAMES_H

#include "segsim/board.h"
#include "segsim/rules.h"
#include "support/problem.h"

/* From index 0; NULL past the last. */
const char *segsim_chip_name_at(int index);

const char *segsim_corner_name(segsim_corner corner);

bool segsim_parse_chip(const char *name, segsim_part *part, problem *why);
bool segsim_parse_corner(const char *name, segsim_corner *corner, problem *why);
bool segsim_parse_rule(const char *name, segsim_rule *rule, problem *why);

/* NULL if the name is not a second source's. */
const segsim_second_source *segsim_second_source_named(const char *name);

/* A module that has another chip on it is refused with that chip's name. */
bool segsim_make_builtin_board(segsim_board *board, segsim_part part, const char *name,
                               problem *why);

/* The key that has this name on the board ("s1"), or 0. */
uint64_t segsim_key_named(const segsim_board *board, const char *name);

/* "clk" (or "sclk"), "dio" (or "dat" or "din") and "stb". Returns SEGSIM_PIN_COUNT for any other
 * name. */
segsim_pin segsim_bus_pin_named(const char *name);

/* A pin by its datasheet name, or by either half of one such as "SG14_GR5". */
bool segsim_parse_pin(segsim_part part, const char *name, segsim_pin *pin, problem *why);

/* "ks3" and "k2". `column` may be NULL on a part with only one. */
bool segsim_parse_key(segsim_part part, const char *row, const char *column, uint64_t *key,
                      problem *why);

/* "gr1" (or "dig1") and "sg3" (or "dp"). */
bool segsim_parse_led(segsim_part part, const char *grid, const char *segment, segsim_led *led,
                      problem *why);

/* As above, from the numbers. */
bool segsim_make_led(segsim_part part, int grid, int segment, segsim_led *led, problem *why);

/* The index of a digit's segment "a" to "g", or 7 for "dp". -1 for any other name. */
int segsim_digit_segment_named(const char *name);

/* How many single-letter edits turn one name into the other, for "did you mean". */
int segsim_edit_distance(const char *a, const char *b);

#endif
