/*
 * The user's presses of the board's keys. A click can be over before the chip has looked, so each
 * press and each release is kept up until the scan has seen it, and what follows waits its turn.
 */
#ifndef SEGSIM_GUI_KEYPAD_H
#define SEGSIM_GUI_KEYPAD_H

#include "segsim/segsim.h"

/* More changes than this, as from clicks in a pause, would play for longer than anyone expects. */
enum { KEYPAD_QUEUE = 32 };

/* All zero is a keypad that nobody has touched. The sets are of SEGSIM_KEY bits. */
typedef struct keypad {
    uint64_t queue[KEYPAD_QUEUE]; /* what the user has held since, oldest first */
    int waiting;
    uint64_t down;
    bool pressing;                    /* the latest change was a press */
    bool unseen;                      /* and it has not shown in the key bytes, */
    uint8_t before[SEGSIM_KEY_BYTES]; /* which were these */
    segsim_ps free_ps;                /* until then, the change may not be undone */
} keypad;

/* Says which keys the user is holding now. */
void keypad_hold(keypad *pad, uint64_t keys);

/* The keys with a press that has not reached the board yet, as in a pause. */
uint64_t keypad_pending(const keypad *pad);

/* Presses and releases what is due. A change that has been scanned lasts another `dwell_ps`. */
void keypad_update(keypad *pad, segsim *sim, segsim_ps dwell_ps);

#endif
