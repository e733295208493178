/*
 * The MCU's pins, their wiring to the chip, and their interrupts. A pin that does not exist ignores
 * changes, and reads low.
 */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_PINS_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_PINS_H

#include "mcu/native/virtual_mcu/state.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    VMCU_OUTPUT = 1 << 0,
    VMCU_LATCH = 1 << 1,
    VMCU_OPEN_DRAIN = 1 << 2,
    VMCU_PULL_UP = 1 << 3,
    VMCU_DEAF = 1 << 4,       /* the input buffer is off, and reads low */
    VMCU_PERIPHERAL = 1 << 5, /* the next two then stand in for the first three */
    VMCU_PERIPHERAL_LOW = 1 << 6,
    VMCU_PERIPHERAL_OPEN_DRAIN = 1 << 7,
    VMCU_PERIPHERAL_NEEDS_OUTPUT = 1 << 8, /* as an AVR's SPI does */
    VMCU_MODE = VMCU_OUTPUT | VMCU_OPEN_DRAIN | VMCU_PULL_UP | VMCU_DEAF | VMCU_PERIPHERAL,
};

unsigned segsim_vmcu_pin_flags(int pin);

/* Ask this only of a pin that the firmware wants to drive: if so, the user is told. */
bool segsim_vmcu_is_input_only(int pin);

/* Gives the flags in `mask` their values in `flags`. */
void segsim_vmcu_set_pin(int pin, unsigned mask, unsigned flags, uint64_t site);

/* As segsim_vmcu_set_pin(), for several pins in one instant: stage each, then commit. */
void segsim_vmcu_stage_pin(int pin, unsigned mask, unsigned flags);
void segsim_vmcu_commit_pins(uint64_t site);

/* Samples a pin, under the eyes of the rules. */
bool segsim_vmcu_read_pin(int pin, uint64_t site);

/* The levels of `count` pins. The rules see this as a read of DIO alone. */
uint32_t segsim_vmcu_read_port(int first_pin, int count, uint64_t site);

/* A pin's level, which no rule sees. */
bool segsim_vmcu_peek_pin(int pin);

/* Wiring */

/* KP is wired as if it were a fourth line of the bus. */
enum { VMCU_KP = SEGSIM_BUS_PINS, VMCU_LINES };

void segsim_vmcu_wire(const int wanted[VMCU_LINES]);
void segsim_vmcu_release_pins(void);

/* The pin that a bus line is on, or GUEST_NO_PIN; and the other way round, or negative. */
int segsim_vmcu_pin_of(segsim_pin line);
int segsim_vmcu_line_of(int pin);

/*
 * A peripheral has been started on these pins; `stb` is GUEST_NO_PIN for I2C. The chip moves there
 * if it has such a bus, and neither the user nor the firmware has put it elsewhere.
 */
void segsim_vmcu_offer_pins(int clk, int dio, int stb);

/* Interrupts */

enum { VMCU_LOW_LEVEL = 1, VMCU_HIGH_LEVEL = 2, VMCU_FALLING = 4, VMCU_RISING = 8 };

/* Calls `handler` for these events on a pin. No events ends that. */
void segsim_vmcu_watch_pin(int pin, unsigned events, void (*handler)(int pin, unsigned event));

typedef enum vmcu_watch_scope {
    VMCU_NOTHING_WATCHED,
    VMCU_OWN_PINS_WATCHED,
    VMCU_CHIP_WATCHED,
} vmcu_watch_scope;

vmcu_watch_scope segsim_vmcu_watching(void);

/* Notes the watched pins' edges. If `serve`, runs one handler that is due, and says if it did. */
bool segsim_vmcu_poll_pins(bool serve);

#ifdef __cplusplus
}
#endif
#endif
