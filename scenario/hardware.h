/*
 * The chips and devices of a run, as one source gives them: the command line, a scenario or a board
 * file. Each may say only a part, and run/chips.h puts the three together.
 */
#ifndef SEGSIM_SCENARIO_HARDWARE_H
#define SEGSIM_SCENARIO_HARDWARE_H

#include "firmware/circuit/wiring.h"
#include "segsim/board.h"

/* Zero and NULL mean that the source does not say. It keeps the texts that this points to. */
typedef struct chip_choice {
    char name[CHIP_NAME_SIZE];
    bool is_declared; /* the source says that there is such a chip, and does not only refer to it */
    segsim_part part;
    const segsim_second_source *second_source; /* if the part was named as one */
    uint64_t line;                             /* in a file */
    const char *board;                         /* a built-in name or a file */
    const char *pins[CHIP_PINS];               /* an MCU's, or a capture's channels */
} chip_choice;

typedef struct hardware {
    chip_choice every; /* what comes with no name is for each chip that lacks its own */
    chip_choice named[MOST_CHIPS];
    int named_count, device_count;
    char devices[MOST_DEVICES][DEVICE_NAME_SIZE];
} hardware;

/* A name begins with a letter, and has only letters, digits, "_" and "-". Its case is ignored. */
bool is_chip_name(const char *text, size_t length);

/* NULL if the source has not used this name. */
const chip_choice *hardware_find(const hardware *given, const char *name);

/* Finds or adds the chip whose name is the first `length` bytes of `name`. NULL on a problem. */
chip_choice *hardware_named(hardware *given, const char *name, size_t length, problem *why);

/* Says what part a chip is. A named chip cannot be said to be two. */
bool hardware_set_part(chip_choice *chip, const char *part, problem *why);

/* Adds a list such as "clk=2,left.stb=4", which is cut up in place. */
bool hardware_add_pins(hardware *given, char *list, problem *why);

/* A device that is there already is not added again. */
bool hardware_add_device(hardware *given, const char *name, problem *why);

#endif
