/* What is wired to a chip's grid, segment and key pins. */
#ifndef SEGSIM_BOARD_H
#define SEGSIM_BOARD_H

#include "segsim/part.h"

#ifdef __cplusplus
extern "C" {
#endif

/* An LED between a grid and a segment pin. Grid 0 means that it is not fitted. */
typedef struct segsim_led {
    uint8_t grid, segment;
} segsim_led;

typedef enum segsim_shape {
    SEGSIM_DIGIT, /* leds: a, b, c, d, e, f, g, the point */
    SEGSIM_COLON, /* leds: the upper dot, the lower dot (often the same LED) */
    SEGSIM_ICON,  /* one LED that lights its name */
    SEGSIM_LAMP,  /* one plain LED; or two, of the colour and the second colour */
    SEGSIM_BAR,   /* one cell of a bar graph */
    SEGSIM_DOT,   /* one dot of a matrix */
} segsim_shape;

enum { SEGSIM_NAME_SIZE = 16, SEGSIM_ELEMENTS = 128, SEGSIM_MAX_DIGITS = 98 /* and colons */ };

/* Digits and colons stand in one line, in the order given. The rest have a place in a grid. */
typedef struct segsim_element {
    char name[SEGSIM_NAME_SIZE];
    uint8_t shape;       /* segsim_shape */
    uint8_t row, column; /* from 0, among the lamps, the bar cells or the dots */
    segsim_led leds[8];
    uint32_t colour; /* 0xRRGGBB; 0 for the board's */
    uint32_t second_colour;
} segsim_element;

/* A key with the name that is printed beside it. */
typedef struct segsim_named_key {
    char name[SEGSIM_NAME_SIZE];
    uint64_t key; /* one SEGSIM_KEY bit */
} segsim_named_key;

typedef struct segsim_board {
    char name[2 * SEGSIM_NAME_SIZE];
    uint32_t colour; /* 0xRRGGBB; 0 for red */
    int element_count;
    segsim_element elements[SEGSIM_ELEMENTS];
    double segment_ma;    /* the current in a lit LED; 0 for the datasheet's typical value */
    uint64_t absent_keys; /* SEGSIM_KEY bits */
    bool no_diodes;       /* pressed keys join segment pins, and make ghost keys */
    segsim_ps bounce_ps;  /* how long a contact chatters */

    /* The named keys stand in rows of `keys_across`, in this order. 0 is one row. */
    int named_key_count, keys_across;
    segsim_named_key named_keys[SEGSIM_KEY_ROWS * SEGSIM_KEY_COLUMNS];

    double pullup_ohms, capacitance_pf; /* its load on each bus line, as in segsim_config */
    bool ready_made; /* a module as it is sold, so that its currents are not the driver's doing */
} segsim_board;

/* The name of built-in board `index`, from 0; NULL past the last. The first is "default". */
const char *segsim_board_name(int index);

/* What built-in board `index` is, in a few words. */
const char *segsim_board_summary(int index);

/*
 * Fills `board` with a built-in one. Returns NULL, or why it cannot be had for this part: a
 * ready-made module fits only the part that is on it.
 */
const char *segsim_board_builtin(segsim_board *board, segsim_part part, const char *name);

/* Whether some mode of the part can light this LED. */
bool segsim_can_light(segsim_part part, segsim_led led);

#ifdef __cplusplus
}
#endif
#endif
