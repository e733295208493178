/*
 * The I/O registers. Each is plain memory until a peripheral hooks it. The events that are due
 * happen before any access.
 */
#ifndef SEGSIM_MCU_AVR_REGISTERS_H
#define SEGSIM_MCU_AVR_REGISTERS_H

#include "mcu/avr/core.h"

typedef uint8_t register_reader(unsigned address, void *context);
typedef void register_writer(unsigned address, uint8_t value, void *context);
typedef void register_watcher(void *context);

/* Takes the registers from simavr's peripherals. */
void registers_attach(void);

/*
 * A register has one reader, and one writer, which must store the value itself. It can have several
 * watchers, which are called after a write has changed it. Address 0, for a register that the MCU
 * lacks, is passed over.
 */
void register_on_read(unsigned address, register_reader *read, void *context);
void register_on_write(unsigned address, register_writer *write, void *context);
void register_on_change(unsigned address, register_watcher *watch, void *context);

/* For the hooks */

/* An access is in its instruction's last cycle, and a write shows as that ends, which is this. */
cycle_count register_access_end(void);

/* The bits that a write means to set. SBI and CBI leave the others alone. */
uint8_t register_ones_written(uint8_t value);

/*
 * A hook's word that the access had no effect, and would go the same way at any time before this
 * cycle, unless an event happens. Only a loop of such accesses is skipped.
 */
void register_vouch(cycle_count until);

/* The same, but that the byte which was read goes up by 1 at `next_tick`, and at each period. */
void register_vouch_for_count(cycle_count until, cycle_count next_tick, cycle_count period);

/* What the hooks have said since the one who skips last filled this in. */
typedef struct vouchers {
    cycle_count until;
    unsigned count_address; /* or 0 */
    cycle_count next_tick, period;
} vouchers;

extern vouchers register_vouchers;

#endif
