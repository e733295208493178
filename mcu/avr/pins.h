/* The MCU's ports, and their pins' way to the circuit and back. */
#ifndef SEGSIM_MCU_AVR_PINS_H
#define SEGSIM_MCU_AVR_PINS_H

#include "firmware/link/guest.h"
#include "mcu/avr/core.h"
#include "mcu/avr/device.h"

/* What a peripheral makes of a pin. */
typedef enum pin_override {
    PIN_FREE,
    PIN_SINK,   /* low, whatever DDRx says */
    PIN_SOURCE, /* high, likewise */
    PIN_INPUT,  /* whatever DDRx says; PORTx still has the pull-up */
    PIN_ZERO,   /* in place of PORTx, if DDRx makes it an output */
    PIN_ONE,
} pin_override;

/* Takes over the core's ports, and tells `described` of their pins. */
void pins_attach(const device_family *family, guest_mcu *described);

/* A reset begins, and ends. */
void pins_release_all(void);
void pins_restart(void);

/* Adds a listener for every change of a pin's level. */
void pins_on_edge(void (*listener)(int pin, bool level, cycle_count cycle));

/* Sets the one for each visit to the circuit, which is when something may have been typed. */
void pins_on_visit(void (*listener)(cycle_count cycle));

/* Call it when the length of a cycle has changed. */
void pins_plan_visit(void);

/* Call it often. Now and then it brings the simulation's time up, to show that the guest lives. */
void pins_show_life(void);

/* Overrides show together, at pins_commit(). */
void pins_override(int pin, pin_override override);
void pins_commit(cycle_count cycle, uint64_t site);

/* Names the peripheral that has a pin, or NULL, for firmware that goes on bit-banging it. */
void pins_claim(int pin, const char *peripheral);

/* A pin's level as the MCU last saw it. */
bool pins_known_level(int pin);

/* A pin's level at the simulation's present time. If it is on the bus, the rules see a sample. */
bool pins_sample(int pin, uint64_t site);

/* The same, unseen. */
bool pins_level(int pin);

/* A peripheral has started, in the instruction under way. */
void pins_use_twi(void);
void pins_use_spi(void);

#endif
