/*
 * The virtual MCU that every port is a thin layer over: a clock, interrupts and pins.
 *
 * Firmware runs as host code, and time passes only where a port says so. A port's function
 * pays its cost (see costs.h) and then acts. The MCU's clock may run a little ahead of the
 * simulation's while the chip cannot tell, which keeps most calls to a comparison and an addition.
 */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_STATE_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_STATE_H

#include "firmware/link/guest.h"
#include "firmware/mcus.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A vendor's function that firmware may replace, or a hook that it may leave out. */
#define VMCU_WEAK __attribute__((weak))

/* What an RTOS can learn of the interrupt that is running. */
typedef struct vmcu_handler {
    const char *name; /* NULL for one of the core's own */
    uint32_t priority;
    bool has_subpriority;
} vmcu_handler;

/* Each port defines segsim_vmcu_platform. */
typedef struct vmcu_platform {
    platform_id id;
    bool portable;          /* its firmware builds for every MCU */
    const char *pin_prefix; /* before a pin's number; NULL for names such as PB0 */
    int pin_count;
    const uint64_t *pins;      /* that exist, with pin n in bit n; or NULL for all */
    bool starts_own_scheduler; /* tasks wait for the firmware to start the RTOS */

    /* May be NULL, or give NULL: the MCU that the sources are for, if the user names none. */
    const mcu_profile *(*usual_mcu)(void);

    /* May be NULL: whether the sources' family has a pin, where that is not the same for all. */
    bool (*has_pin)(int pin);

    /* May be NULL. Returns false unless a handler is running whose calls the RTOS checks. */
    bool (*find_checked_handler)(vmcu_handler *found);
} vmcu_platform;

extern const vmcu_platform segsim_vmcu_platform;

/* A port's header defines this name if the firmware is for a relative of the MCU that runs it. */
extern const char *segsim_sibling_mcu VMCU_WEAK;

/* What firmware has been doing since it last did anything that shows. */
typedef struct vmcu_idleness {
    segsim_ps since_ps;
    segsim_ps grain_ps; /* the finest clock that it has read; 0 for none */
    segsim_ps saved_ps; /* by the quick end of each cost, when it first read one */
    uint32_t turns, clock_reads, ranged_calls;
    bool reads_bus;
} vmcu_idleness;

/* In cycles of the core. A cost that is known has the same figure twice. */
typedef struct cycle_range {
    double quick, slow;
} cycle_range;

/* See costs.h. The owner sets the first three fields, and zeroes the rest. */
typedef struct vmcu_cost {
    const char *what;
    cycle_range cycles;
    bool is_gpio_call; /* --gpio-time then gives it, exactly */
    int doubt;
    uint32_t pricing;
    segsim_ps slow_ps, spare_ps;
} vmcu_cost;

typedef struct vmcu_state {
    const mcu_profile *profile;
    const struct vmcu_connection *connection;
    guest_settings settings;
    double hertz;
    segsim_ps turn_ps;
    segsim_ps booted_ps, now_ps;
    segsim_ps due_ps;  /* until this time nothing needs attention */
    segsim_ps owed_ps; /* spent by loops, but not yet passed */
    uint64_t actions;
    vmcu_idleness idle;
    uint32_t calls; /* kept apart from `actions`: a vector addition to both would stall */
    bool masked, in_interrupt;
    struct vmcu_thread *thread;      /* that is running; NULL for the main core */
    struct vmcu_thread *second_core; /* once it has been started */
    void (*before_time)(void);       /* takes up stores to memory-mapped registers */

    /* Gives the running core to the task that is owed it. Returns when to call it again. */
    segsim_ps (*reschedule)(void);
} vmcu_state;

extern vmcu_state segsim_vmcu;

#ifdef __cplusplus
}
#endif
#endif
