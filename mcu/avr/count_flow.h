/*
 * Follows a timer's count through one turn of a loop, to show that its value does not matter yet.
 *
 * Each sum that is made from the count is also made for all the counts still to come. At a branch
 * that depends on it, the first count that would go the other way gives the cycle before which
 * every turn takes this turn's path, and register_vouchers.until is lowered to that.
 *
 * What a turn made from its count is still there when the next begins. Such leftovers must be
 * overwritten in that turn, and must decide nothing before they are.
 */
#ifndef SEGSIM_MCU_AVR_COUNT_FLOW_H
#define SEGSIM_MCU_AVR_COUNT_FLOW_H

#include "mcu/avr/core.h"

typedef struct machine_state {
    uint8_t data[DATA_SPACE], flags[8];
} machine_state;

/* A turn begins here. `follows_count` says that the last call was count_flow_read(). */
void count_flow_begin(bool follows_count);

/* Call it before each instruction. Returns false if turns might differ in a way it cannot bound. */
bool count_flow_step(void);

/* The instruction that has just run read the count in register_vouchers. Returns as above. */
bool count_flow_read(uint16_t opcode);

/*
 * The turn is back at its start. Returns whether it has overwritten its leftovers, and left no
 * others. If so, the new ones are copied to `start`, so that all the rest can be compared.
 */
bool count_flow_end(machine_state *start);

#endif
