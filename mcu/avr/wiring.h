/* Which of the MCU's pins the chip is wired to. */
#ifndef SEGSIM_MCU_AVR_WIRING_H
#define SEGSIM_MCU_AVR_WIRING_H

#include "firmware/link/guest.h"
#include "mcu/avr/core.h"
#include "mcu/avr/device.h"

/* Each is a pin, or DEVICE_NO_PIN. */
typedef struct wiring {
    int lines[SEGSIM_BUS_PINS];
    int listener; /* MISO, when it is tied to DIO beside MOSI */
    int kp;
    int given[SEGSIM_BUS_PINS];
} wiring;

/* Takes --pins, or refuses them. */
void wiring_parse(wiring *wired, const avr_t *avr, const device_family *family,
                  const guest_settings *settings);

/* Puts the lines that --pins left open on the first pins of a list. */
void wiring_choose(wiring *wired, const char *defaults);

#endif
