/*
 * The MCU's pins. simavr's ports have no open drain and know of no wire, so their registers are
 * handled here, and simavr is only told each pin's level, for its interrupts and timers.
 */
#ifndef SEGSIM_MCU_AVR_PINS_H
#define SEGSIM_MCU_AVR_PINS_H

#include "firmware/link/guest.h"
#include "mcu/avr/core.h"
#include "mcu/avr/device.h"

/* What a peripheral makes of a pin. */
typedef enum pin_override {
    PIN_FREE,
    PIN_SINK,  /* low, whatever DDRx says */
    PIN_INPUT, /* whatever DDRx says; PORTx still has the pull-up */
    PIN_ZERO,  /* in place of PORTx, if DDRx makes it an output */
    PIN_ONE,
} pin_override;

/* Takes over the core's ports, and tells `described` of their pins. */
void pins_attach(avr_t *avr, const device_family *family, guest_mcu *described);

/* Call it after every reset. */
void pins_restart(void);

/* Overrides show together, at pins_commit(). */
void pins_override(int pin, pin_override override);
void pins_commit(avr_cycle_count_t cycle, uint64_t site);

/* A pin's level at the simulation's present time. If it is on the bus, the rules see a sample. */
bool pins_sample(int pin, uint64_t site);

/* The same, unseen. */
bool pins_level(int pin);

/* A peripheral has started, in the instruction under way. */
void pins_use_twi(void);
void pins_use_spi(void);

#endif
