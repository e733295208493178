/* What a board file says of the whole circuit: its chips, [pins], [mcu] and [levels]. */
#ifndef SEGSIM_RUN_BOARD_CIRCUIT_H
#define SEGSIM_RUN_BOARD_CIRCUIT_H

#include "run/board_lines.h"
#include "scenario/hardware.h"

enum { BOARD_MOST_LEVELS = 64 };

/* It points into the lines that it was read from. All zero is a board that says nothing. */
typedef struct board_circuit {
    hardware parts;
    struct board_level {
        const board_line *line; /* whose key is the MCU's pin */
        pin_input input;
    } levels[BOARD_MOST_LEVELS];
    int level_count;
    bool has_date;
    int64_t seconds_since_1970;
    char typed[BOARD_LINE_SIZE];
} board_circuit;

/* Whether this line begins [pins], [mcu] or [levels], which are no one chip's. */
bool board_circuit_owns(const board_line *section);

bool board_circuit_read(board_circuit *circuit, const board_lines *lines, problem *why);

#endif
