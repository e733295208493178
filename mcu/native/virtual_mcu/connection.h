/* The MCU's way to the simulation: segsim's, or one in the user's own test. */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_CONNECTION_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_CONNECTION_H

#include "mcu/native/virtual_mcu/state.h"

/* firmware/link/guest.h describes each function. */
typedef struct vmcu_connection {
    bool hosted; /* the whole program is firmware, and the simulation lasts as long as it does */
    segsim_ps (*now)(void);
    void (*wait_until)(segsim_ps time_ps);
    bool (*wait_for_change)(segsim_ps time_ps);
    int64_t (*date_us)(void);
    void (*set_pin)(int pin, segsim_drive_mode mode, uint64_t site);
    void (*stage_pin)(int pin, segsim_drive_mode mode);
    void (*commit_pins)(uint64_t site);
    bool (*read_pin)(int pin, uint64_t site);
    bool (*pin_level)(int pin);
    double (*pin_volts)(int pin);
    bool (*is_wired)(int pin);
    bool (*is_bus_pin)(int pin);
    bool (*is_data_pin)(int pin);
    void (*use_i2c)(int scl, int sda);
    void (*use_spi)(int sck, int mosi, int miso, int select);
    int (*serial_input)(void);
    void (*serial)(const void *bytes, size_t size);
    void (*report)(segsim_rule rule, uint64_t site, const char *message);
} vmcu_connection;

/* To a test's own simulation. It is linked only if the program calls segsim_attach(). */
extern const vmcu_connection segsim_vmcu_test_connection VMCU_WEAK;

/* Brings the simulation's time up to the MCU's. */
static inline void segsim_vmcu_catch_up(void)
{
    segsim_vmcu.connection->wait_until(segsim_vmcu.now_ps);
}

/* The next byte that the scenario has typed, or -1. */
static inline int segsim_vmcu_serial_input(void)
{
    segsim_vmcu_catch_up();
    return segsim_vmcu.connection->serial_input();
}

/* The scenario's date, in microseconds since 1970. */
static inline int64_t segsim_vmcu_date_us(void)
{
    segsim_vmcu_catch_up();
    return segsim_vmcu.connection->date_us();
}

#endif
