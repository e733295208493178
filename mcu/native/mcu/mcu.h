/*
 * The virtual MCU that every port is a thin layer over: a clock, interrupts and pins.
 *
 * Firmware runs as host code, and time passes only where a port says so. A port's GPIO function
 * calls vmcu_gpio_call() and then acts. The MCU's clock may run a little ahead of the board's while
 * the board cannot tell, which keeps most calls to a comparison and an addition.
 *
 * These names share a program with the user's own, hence the odd prefix.
 */
#ifndef SEGSIM_MCU_NATIVE_MCU_MCU_H
#define SEGSIM_MCU_NATIVE_MCU_MCU_H

#include "firmware/link/guest.h"
#include "firmware/mcus.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A vendor's function that firmware may replace, or a hook that it may leave out. */
#define VMCU_WEAK __attribute__((weak))

/* Each port defines vmcu_this_platform. */
typedef struct vmcu_platform {
    platform_id id;
    bool portable;          /* its firmware builds for every MCU */
    const char *pin_prefix; /* before a pin's number; NULL for names such as PB0 */
    int pin_count;
    bool starts_own_scheduler; /* tasks wait for the firmware to start the RTOS */
} vmcu_platform;

extern const vmcu_platform vmcu_this_platform;

/* What firmware has been doing since it last did anything that shows. */
typedef struct vmcu_lull {
    segsim_ps since_ps;
    segsim_ps grain_ps; /* the finest clock that it has read; 0 for none */
    uint32_t turns, clock_reads;
    bool reads_bus;
} vmcu_lull;

typedef struct vmcu_state {
    const mcu_profile *profile;
    const struct vmcu_link *link;
    guest_settings settings;
    double hertz;
    segsim_ps gpio_ps, turn_ps;
    segsim_ps booted_ps, now_ps;
    segsim_ps due_ps;  /* until this time nothing needs attention */
    segsim_ps owed_ps; /* spent by loops, but not yet passed */
    uint64_t deeds;
    vmcu_lull lull;
    uint32_t calls; /* kept apart from `deeds`: a vector addition to both would stall */
    bool masked, in_interrupt;
    void (*before_time)(void);      /* takes up stores to memory-mapped registers */
    void (*after_interrupts)(void); /* may switch tasks */
} vmcu_state;

extern vmcu_state vmcu;

/* Time */

/* Passes time, and runs the interrupts that fall in it. */
void vmcu_pass(segsim_ps duration_ps);

static inline void vmcu_spend(segsim_ps duration_ps)
{
    if (duration_ps < vmcu.due_ps - vmcu.now_ps)
        vmcu.now_ps += duration_ps;
    else
        vmcu_pass(duration_ps);
}

static inline void vmcu_gpio_call(void)
{
    vmcu.calls++;
    vmcu_spend(vmcu.gpio_ps);
}

/* Says that the firmware is not idle. */
static inline void vmcu_note_deed(void)
{
    vmcu.calls++;
    vmcu.deeds++;
    vmcu.lull.since_ps = vmcu.now_ps;
    vmcu.lull.grain_ps = 0;
    vmcu.lull.turns = vmcu.lull.clock_reads = 0;
    vmcu.lull.reads_bus = false;
}

segsim_ps vmcu_cycles(double cycles);

/* `count` units, and that long from now. Both give SEGSIM_NEVER for more than there is time for. */
segsim_ps vmcu_times(uint64_t count, segsim_ps unit_ps);
segsim_ps vmcu_after(uint64_t count, segsim_ps unit_ps);

void vmcu_delay(uint64_t count, segsim_ps unit_ps);
void vmcu_delay_until(segsim_ps time_ps);

/* Waits until that time, an interrupt or a change on the bus, whichever is first. */
void vmcu_sleep_until(segsim_ps time_ps);

/* Runs nothing but interrupts from now on. */
__attribute__((noreturn)) void vmcu_halt(void);

/* The time since boot, for firmware that sees it in steps of `grain_ps`. Looking takes time. */
segsim_ps vmcu_read_clock(segsim_ps grain_ps);

/* As above, in cycles of the core. */
uint64_t vmcu_read_cycles(void);

/* Once round a loop that the compiler has not marked for us. */
void vmcu_turn(void);

/* Sets the core's clock, unless the user has. */
void vmcu_set_hertz(double hertz);

/* Interrupts. They have one priority, and do not nest. */

void vmcu_mask_interrupts(bool masked);

/* The owner sets `handler` and `context`, and keeps the alarm alive while it is set. */
typedef struct vmcu_alarm {
    void (*handler)(void *context);
    void *context;
    segsim_ps due_ps, period_ps;
    struct vmcu_alarm *next;
} vmcu_alarm;

/* A period of 0 rings once. */
void vmcu_set_alarm(vmcu_alarm *alarm, segsim_ps due_ps, segsim_ps period_ps);

/* Returns whether it was set. */
bool vmcu_cancel_alarm(vmcu_alarm *alarm);
bool vmcu_alarm_is_set(const vmcu_alarm *alarm);

enum { VMCU_LOW_LEVEL = 1, VMCU_HIGH_LEVEL = 2, VMCU_FALLING = 4, VMCU_RISING = 8 };

/* Calls `handler` for these events on a pin. No events ends that. */
void vmcu_watch_pin(int pin, unsigned events, void (*handler)(int pin, unsigned event));

/* Pins. One that does not exist ignores changes, and reads low. */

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

unsigned vmcu_pin_flags(int pin);

/* Ask this only of a pin that the firmware wants to drive: if so, the user is told. */
bool vmcu_is_input_only(int pin);

/* Gives the flags in `mask` their values in `flags`. */
void vmcu_set_pin(int pin, unsigned mask, unsigned flags, uint64_t site);

/* As vmcu_set_pin(), for several pins in one instant: stage each, then commit. */
void vmcu_stage_pin(int pin, unsigned mask, unsigned flags);
void vmcu_commit_pins(uint64_t site);

/* Samples a pin, under the eyes of the rules. */
bool vmcu_read_pin(int pin, uint64_t site);

/* The levels of `count` pins. The rules see this as a read of DIO alone. */
uint32_t vmcu_read_port(int first_pin, int count, uint64_t site);

/* A pin's level, which no rule sees. */
bool vmcu_peek_pin(int pin);

/* The pin that a bus line is on, or GUEST_NO_PIN; and the other way round, or negative. */
int vmcu_pin_of(segsim_pin line);
int vmcu_line_of(int pin);

/*
 * A peripheral has been started on these pins; `stb` is GUEST_NO_PIN for I2C. The chip moves there
 * if it has such a bus, and neither the user nor the firmware has put it elsewhere.
 */
void vmcu_offer_pins(int clk, int dio, int stb);

/* Serial output, and faults */

typedef struct vmcu_uart {
    uint32_t baud; /* 0 takes no time */
    int buffer_bytes;
    segsim_ps empty_ps;
} vmcu_uart;

/* Blocks until what is left to send fits in the buffer. */
void vmcu_uart_send(vmcu_uart *uart, const void *bytes, size_t size);

/* Tells the user, once, of a call that does nothing on the real MCU, and so nothing here. */
void vmcu_advise(const char *advice);

/* The firmware has crashed. */
__attribute__((noreturn)) void vmcu_fault(uint64_t site, const char *message);

#ifdef __cplusplus
}
#endif
#endif
