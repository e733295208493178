/*
 * The pins: what drives each, be it the port's latch or a peripheral's line, and what is read
 * there. PB3 is pin 16 + 3.
 */
#ifndef SEGSIM_MCU_STM32_PINS_H
#define SEGSIM_MCU_STM32_PINS_H

#include "mcu/stm32/peripheral.h"

enum { PORTS = 8, PORT_PINS = 16, PINS = PORTS * PORT_PINS };

/* Fills in the pins' part of `described`. Call it after bus_start(). */
void pins_start(guest_mcu *described);

/* The ports' side */

typedef enum pin_use { PIN_INPUT, PIN_OUTPUT, PIN_ALTERNATE, PIN_ANALOG } pin_use;

typedef struct pin_setup {
    uint8_t use, function;
    bool open_drain, pulls_up, pulls_down;
} pin_setup;

/* Nothing moves until the port is updated. */
void pins_set_up(int pin, pin_setup setup);

/* These pins of the port have a new setup, or a new bit in the latch. */
void pins_update(const peripheral *port, uint32_t which, uint32_t latch);

/* The value of its IDR. */
uint32_t pins_read_port(int port);

/* An F1's AFIO->MAPR, which also says what pins the debug port keeps. */
void pins_remap(const peripheral *afio, uint32_t mapr);

/* The 32 kHz oscillator has PC14 and PC15 while it is on. */
void pins_give_to_crystal(const peripheral *rcc, bool is_on);

/* The peripherals' side. Each kind numbers its own lines. */

typedef enum line_level { LINE_OFF, LINE_LOW, LINE_HIGH } line_level;

static inline line_level line_at(bool high)
{
    return high ? LINE_HIGH : LINE_LOW;
}

void pins_drive_line(peripheral *unit, int line, line_level level);

/* The pin that a line can drive, or that it reads; or NO_PIN. */
int pins_output_of(const peripheral *unit, int line);
int pins_input_of(const peripheral *unit, int line);

/* Whether that pin is push-pull, and not open-drain. */
bool pins_drives_high(int pin);

/* The second is seen by the rules. */
bool pins_level(int pin);
bool pins_sample(const peripheral *unit, int pin);

/* While any peripheral watches, note_inputs() also follows each of the MCU's own edges. */
void pins_watch(peripheral *unit, bool watches);

#endif
