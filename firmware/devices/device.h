/*
 * A device on the MCU's I2C bus, as a file of registers. The first byte of a write sets the
 * pointer, and every other byte, written or read, moves it on.
 *
 *     ds3231   at 68: the time, two alarms with their flags, and a temperature of 25 °C
 *     ds1307   at 68: the time, which bit 7 of the seconds halts, and 56 bytes of RAM
 *     i2c@3c   at that address: 256 registers, which start at 0 and keep what is written
 *
 * The clock chips' square-wave and interrupt pins are not modelled.
 */
#ifndef SEGSIM_FIRMWARE_DEVICES_DEVICE_H
#define SEGSIM_FIRMWARE_DEVICES_DEVICE_H

#include "segsim/part.h"
#include "support/problem.h"

enum { CLOCK_CHIP_ADDRESS = 0x68, DEVICE_REGISTERS = 256 };

typedef enum device_kind { DEVICE_PLAIN, DEVICE_DS1307, DEVICE_DS3231 } device_kind;

/* Plain data: a copy is a snapshot. */
typedef struct i2c_device {
    segsim_ps ticked_ps; /* when a clock chip's present second began */
    uint8_t kind, address, pointer;
    bool awaits_pointer;
    uint8_t registers[DEVICE_REGISTERS];
} i2c_device;

/* From a name as above, in any letter case. */
bool segsim_device_init(i2c_device *device, const char *name, problem *why);

/* Whether there is a device of that name. */
bool segsim_device_check(const char *name, problem *why);

/* Sets and starts a clock chip. Any other device is left alone. */
void segsim_device_set_date(i2c_device *device, segsim_ps now_ps, int64_t seconds_since_1970);

/* The device has been addressed. A clock chip shows the time of this instant until it next is. */
void segsim_device_begin(i2c_device *device, segsim_ps now_ps);

void segsim_device_write(i2c_device *device, segsim_ps now_ps, uint8_t byte);
uint8_t segsim_device_read(i2c_device *device);

#endif
