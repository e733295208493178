/* The MCU's way to the simulation: segsim's, or one in the user's own test. */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_CONNECTION_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_CONNECTION_H

#include "mcu/native/virtual_mcu/state.h"

/* firmware/link/guest.h describes each function. */
typedef struct vmcu_connection {
    bool hosted; /* the whole program is firmware, and the simulation lasts as long as it does */
    int (*bus_pins)(void);
    segsim_ps (*now)(void);
    void (*wait_until)(segsim_ps time_ps);
    bool (*wait_for_bus)(segsim_ps time_ps);
    void (*drive)(segsim_pin line, segsim_drive_mode mode, uint64_t site);
    void (*drive_all)(const segsim_drive_mode modes[SEGSIM_BUS_PINS], uint64_t site);
    bool (*read)(segsim_pin line, uint64_t site);
    uint32_t (*levels)(void);
    uint32_t (*chip_pins)(void);
    void (*serial)(const void *bytes, size_t size);
} vmcu_connection;

/* To a test's own simulation. It is linked only if the program calls segsim_attach(). */
extern const vmcu_connection segsim_vmcu_test_connection VMCU_WEAK;

/* Brings the simulation's time up to the MCU's. */
static inline void segsim_vmcu_catch_up(void)
{
    segsim_vmcu.connection->wait_until(segsim_vmcu.now_ps);
}

#endif
