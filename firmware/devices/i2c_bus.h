/*
 * The devices' side of an I2C bus: it watches the two levels, and pulls SDA. It answers as SCL
 * falls, never stretches the clock, and has no timing limits.
 */
#ifndef SEGSIM_FIRMWARE_DEVICES_I2C_BUS_H
#define SEGSIM_FIRMWARE_DEVICES_I2C_BUS_H

#include "firmware/devices/device.h"

enum { MOST_DEVICES = 8 };

typedef struct device_set {
    i2c_device items[MOST_DEVICES];
    int count;
} device_set;

/* All zero is an idle bus. */
typedef struct i2c_bus {
    bool scl_low, sda_low; /* as last seen */
    bool pulls_sda;
    bool acknowledged;
    uint8_t phase, clocks, byte;
    uint8_t device;     /* the index of the one that was addressed */
    uint8_t unanswered; /* the latest address that got no ACK from anything, or 0 */
} i2c_bus;

/* The device at this address, or NULL. */
i2c_device *segsim_device_at(device_set *devices, unsigned address);

/* Shows the bus its levels. Returns whether `pulls_sda` changed. */
bool segsim_i2c_bus_see(i2c_bus *bus, device_set *devices, segsim_ps now_ps, bool scl, bool sda);

#endif
