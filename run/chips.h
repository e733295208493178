/*
 * A run's chips and devices, put together from the command line, the scenario and the board file.
 * Where they disagree on a board or a pin, the earlier of those wins. On a part they must agree.
 */
#ifndef SEGSIM_RUN_CHIPS_H
#define SEGSIM_RUN_CHIPS_H

#include "run/board_circuit.h"
#include "run/settings.h"
#include "scenario/scenario.h"

typedef struct run_chip {
    char name[CHIP_NAME_SIZE];                 /* a run's only chip need not have one */
    const segsim_second_source *second_source; /* that it was named as, or NULL */
    segsim_config config;                      /* which points to `board` */
    segsim_board board;
    const char *pins[CHIP_PINS]; /* NULL for one that is to be found */
    const char *expect_text;     /* on its display at the end, or NULL */
} run_chip;

/* It points into itself, so it must not move. */
typedef struct run_chips {
    run_chip items[MOST_CHIPS];
    int count;
    hardware devices; /* of which only the devices count */

    board_lines board_file; /* the one for the whole run; it has no lines if there is none */
    board_circuit circuit;  /* from that */
} run_chips;

/*
 * `script` may be NULL. A board file's pins are an MCU's, so they count only `with_firmware`. Free
 * the chips even after a failure.
 */
bool chips_gather(run_chips *chips, const run_settings *settings, const scenario *script,
                  bool with_firmware, problem *why);

void chips_free(run_chips *chips);

/* Puts the chip's name, if it has one, before the problem. Returns false. */
bool chip_fail(const run_chip *chip, problem *why);

#endif
