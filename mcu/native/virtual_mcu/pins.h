/*
 * The MCU's pins and their interrupts. A pin that does not exist ignores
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

/* Gives the flags in `mask` their values in `flags`. */
void segsim_vmcu_set_pin(int pin, unsigned mask, unsigned flags, uint64_t site);

/* As segsim_vmcu_set_pin(), for several pins in one instant: stage each, then commit. */
void segsim_vmcu_stage_pin(int pin, unsigned mask, unsigned flags);
void segsim_vmcu_commit_pins(uint64_t site);

/*
 * Counts a write that could not move the pin. Firmware may make a few before it sets the pin up, so
 * this returns true, once, when there have been `telling` of them.
 */
enum { VMCU_TELLING_WRITES = 6 };
bool segsim_vmcu_count_futile_write(int pin, int telling);
void segsim_vmcu_forget_futile_writes(int pin);

/* Samples a pin, under the eyes of the rules. */
bool segsim_vmcu_read_pin(int pin, uint64_t site);

/* The levels of `count` pins. The rules see this as a read of DIO alone. */
uint32_t segsim_vmcu_read_port(int first_pin, int count, uint64_t site);

/* A pin's level, which no rule sees. */
bool segsim_vmcu_peek_pin(int pin);

double segsim_vmcu_pin_volts(int pin);

void segsim_vmcu_release_pins(void);

/* Wiring */

/* Whether anything is on the pin; a chip's bus line; a chip's DIO. */
bool segsim_vmcu_is_wired(int pin);
bool segsim_vmcu_is_bus_pin(int pin);
bool segsim_vmcu_is_data_pin(int pin);

/* A peripheral has been started on these pins. See firmware/link/guest.h. */
void segsim_vmcu_use_i2c(int scl, int sda);
void segsim_vmcu_use_spi(int sck, int mosi, int miso, int select);

/* Interrupts */

enum { VMCU_LOW_LEVEL = 1, VMCU_HIGH_LEVEL = 2, VMCU_FALLING = 4, VMCU_RISING = 8 };

/* Calls `handler` for these events on a pin. No events ends that. */
void segsim_vmcu_watch_pin(int pin, unsigned events, void (*handler)(int pin, unsigned event));

typedef enum vmcu_watch_scope {
    VMCU_NOTHING_WATCHED,
    VMCU_OWN_PINS_WATCHED, /* though a scenario may yet take hold of one */
    VMCU_WIRED_PINS_WATCHED,
} vmcu_watch_scope;

vmcu_watch_scope segsim_vmcu_watching(void);

/* Notes the watched pins' edges. If `serve`, runs one handler that is due, and says if it did. */
bool segsim_vmcu_poll_pins(bool serve);

#ifdef __cplusplus
}
#endif
#endif
