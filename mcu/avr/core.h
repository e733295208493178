/* The simavr core: its clock against the simulation's, its registers, and its instructions. */
#ifndef SEGSIM_MCU_AVR_CORE_H
#define SEGSIM_MCU_AVR_CORE_H

#include <sim_avr.h>
#include <sim_io.h>

#include "segsim/part.h"

/* Has cycle 0 begin at `start_ps`. */
void core_start_clock(const avr_t *avr, segsim_ps start_ps);

/* Brings the simulation to the beginning of a cycle, or to the middle of the one before it. */
void core_reach(avr_cycle_count_t cycle);
void core_reach_half_before(avr_cycle_count_t cycle);

/* The first cycle that begins at or after a time. */
avr_cycle_count_t core_cycle_at(segsim_ps time_ps);

/* Sets a timer for a cycle, or for the present if that is past. */
void core_set_timer(avr_t *avr, avr_cycle_count_t cycle, avr_cycle_timer_t timer);

/* The next of the core's peripherals of a kind ("port", "twi"), or the first after NULL. */
void *core_peripheral(const avr_t *avr, const char *kind, const void *after);

/* These take a register over from simavr's own peripheral. */
void core_on_write(avr_t *avr, avr_io_addr_t address, avr_io_write_t write, void *context);
void core_on_read(avr_t *avr, avr_io_addr_t address, avr_io_read_t read, void *context);

/* The instruction word at a byte address. */
static inline uint16_t core_opcode(const avr_t *avr, avr_flashaddr_t address)
{
    return (uint16_t)(avr->flash[address] | avr->flash[address + 1] << 8);
}

static inline uint16_t core_stack_pointer(const avr_t *avr)
{
    return (uint16_t)(avr->data[R_SPL] | avr->data[R_SPH] << 8);
}

/*
 * simavr calls a register's handler as the instruction begins. The access is really in its last
 * cycle, and a write shows as that ends, which is the cycle given here.
 */
avr_cycle_count_t core_access_end(const avr_t *avr);

#endif
