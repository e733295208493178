/* What a board file says of the whole circuit: its chips, and the MCU's surroundings. */
#ifndef SEGSIM_RUN_BOARD_CIRCUIT_H
#define SEGSIM_RUN_BOARD_CIRCUIT_H

#include "run/board_lines.h"
#include "scenario/hardware.h"

enum { BOARD_MOST_LEVELS = 64, BOARD_MOST_BUTTONS = 12 };

/* A button on one of the MCU's pins, which the panel shows. */
typedef struct board_button {
    const board_line *line; /* whose key is its name */
    char pin[PIN_NAME_SIZE];
    pin_input pressed, released; /* the second is the pin's level from [levels] */
} board_button;

/* It points into the lines that it was read from. All zero is a board that says nothing. */
typedef struct board_circuit {
    hardware parts;
    struct board_level {
        const board_line *line; /* whose key is the MCU's pin */
        pin_input input;
    } levels[BOARD_MOST_LEVELS];
    board_button buttons[BOARD_MOST_BUTTONS];
    int level_count, button_count;
    bool has_date;
    int64_t seconds_since_1970;
    char typed[BOARD_LINE_SIZE];
} board_circuit;

/* Whether this line begins [pins], [mcu], [levels] or [buttons], which are no one chip's. */
bool board_circuit_owns(const board_line *section);

bool board_circuit_read(board_circuit *circuit, const board_lines *lines, problem *why);

#endif
