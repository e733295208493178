/* The peripherals, and the way from an address to one of their registers. */
#ifndef SEGSIM_MCU_STM32_BUS_H
#define SEGSIM_MCU_STM32_BUS_H

#include "mcu/stm32/peripheral.h"

void bus_start(void);
void bus_reset(void);
void bus_reset_one(peripheral *unit);

/* The start of a list, by `next`. */
peripheral *bus_peripherals(void);

/* NOLINTBEGIN(bugprone-macro-parentheses): `unit` is a name that it declares */
#define FOR_EACH_PERIPHERAL(unit) \
    for (peripheral *unit = bus_peripherals(); unit; unit = unit->next)
/* NOLINTEND(bugprone-macro-parentheses) */

/* The first that can raise this interrupt, or NULL. */
const peripheral *bus_source_of(int interrupt);

/* By the core, or in an event by the DMA. `size` is 1, 2 or 4. */
uint32_t bus_read(uint32_t address, unsigned size);
void bus_write(uint32_t address, unsigned size, uint32_t value);

/* Reads a word, of which only these bits are wanted. */
uint32_t bus_read_bits(uint32_t address, uint32_t bits);

/* Those bits, for the read that is under way. */
uint32_t bus_wanted_bits(void);

/* Each passes the news to every peripheral. */
void bus_retime(void);
void bus_note_inputs(void);

#endif
