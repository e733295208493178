/* What the user has put around the MCU, by name, and what a search for its pins has added. */
#ifndef SEGSIM_FIRMWARE_CIRCUIT_WIRING_H
#define SEGSIM_FIRMWARE_CIRCUIT_WIRING_H

#include "firmware/circuit/pins.h"
#include "firmware/devices/i2c_bus.h"
#include "segsim/part.h"
#include "support/problem.h"

enum { CHIP_NAME_SIZE = 32, DEVICE_NAME_SIZE = 32 };

typedef enum pin_origin {
    PINS_OPEN, /* to be found, unless every line has its pin */
    PINS_GIVEN,
    PINS_FOUND,
    PINS_ASSUMED, /* the MCU's usual ones, since no traffic told */
} pin_origin;

typedef struct chip_wiring {
    char name[CHIP_NAME_SIZE];           /* empty for a run's only chip */
    char pins[CHIP_PINS][PIN_NAME_SIZE]; /* clk, dio, stb, kp; empty if it is not given */
    segsim_part part;
    pin_origin origin;
    bool is_searched[SEGSIM_BUS_PINS]; /* the search chose this line's pin */
} chip_wiring;

/* Zero it, and fill in the chips and the devices. */
typedef struct firmware_wiring {
    chip_wiring chips[MOST_CHIPS];
    int chip_count, device_count;
    char devices[MOST_DEVICES][DEVICE_NAME_SIZE];

    /* From the search */
    bool has_device_bus;                         /* it is known where the devices are */
    char scl[PIN_NAME_SIZE], sda[PIN_NAME_SIZE]; /* if they are not on an I2C peripheral's pins */
    bool is_dealt_in_order;  /* chips that fit the same buses took them as they were first used */
    bool bare_pins_read_low; /* in a trial, since one in which they read high heard nothing */
} firmware_wiring;

/* "clk", "dio", "stb" or "kp", as --pins has them. */
const char *segsim_wiring_line_name(int line);

/* Takes pins as --pins gave them, where NULL is one that it did not. */
bool segsim_wiring_give_pins(chip_wiring *chip, const char *const pins[SEGSIM_BUS_PINS],
                             const char *kp, problem *why);

/* Whether a chip's pins are yet to be found. */
bool segsim_wiring_chip_is_open(const chip_wiring *chip);

bool segsim_wiring_has_an_open_chip(const firmware_wiring *wiring);

/* Whether any chip's are, or the devices' are. */
bool segsim_wiring_is_open(const firmware_wiring *wiring);

/* Gives the pin of this name, or NO_PIN. */
typedef int pin_finder(void *context, const char *name);

/* Looks up a chip's pins, and refuses a name that `mcu` lacks or a pin that is there twice. */
bool segsim_wiring_resolve(const chip_wiring *chip, pin_finder *find, void *context,
                           const char *mcu, const char *examples, int pins[CHIP_PINS],
                           problem *why);

/* Gives each bus line that has no pin its usual one, unless another line is on that. */
void segsim_wiring_fill(int pins[CHIP_PINS], int lines, const int usual[SEGSIM_BUS_PINS]);

#endif
