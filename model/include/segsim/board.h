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
    SEGSIM_LAMP,  /* one plain LED */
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
} segsim_element;

typedef struct segsim_board {
    char name[2 * SEGSIM_NAME_SIZE];
    uint32_t colour; /* 0xRRGGBB; 0 for red */
    int element_count;
    segsim_element elements[SEGSIM_ELEMENTS];
    double segment_ma;    /* the current in a lit LED; 0 for the datasheet's typical value */
    uint64_t absent_keys; /* SEGSIM_KEY bits */
    bool no_diodes;       /* pressed keys join segment pins, and make ghost keys */
    segsim_ps bounce_ps;  /* how long a contact chatters */
} segsim_board;

/* The name of built-in board `index`, from 0; NULL past the last. The first is "default". */
const char *segsim_board_name(int index);

/* Fills `board` with a built-in one. Returns NULL, or why it cannot be had for this part. */
const char *segsim_board_builtin(segsim_board *board, segsim_part part, const char *name);

/* Whether some mode of the part can light this LED. */
bool segsim_can_light(segsim_part part, segsim_led led);

#ifdef __cplusplus
}
#endif
#endif
