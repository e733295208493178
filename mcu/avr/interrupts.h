/* The interrupt controller. A source asks for its vector while it is flagged and enabled. */
#ifndef SEGSIM_MCU_AVR_INTERRUPTS_H
#define SEGSIM_MCU_AVR_INTERRUPTS_H

#include "mcu/avr/core.h"

/* Each mode stops more clocks than the one before. */
typedef enum sleep_depth { SLEEP_IDLE, SLEEP_ADC, SLEEP_SAVE, SLEEP_DOWN } sleep_depth;

typedef struct interrupt {
    char name[16]; /* avr-libc's, less its "_vect" */
    int number;    /* 0 for a flag that has no vector */
    avr_regbit_t enable, flag;
    bool was_enabled;

    /* For the peripheral to set */
    void (*on_entry)(void);             /* of its handler */
    void (*on_rise)(cycle_count cycle); /* of its flag; the ADC's trigger */
    bool keeps_flag;                    /* entering the handler does not clear it */
    bool is_held;                       /* it asks without a flag, as a low level does */
    sleep_depth wakes_from;             /* at the deepest */

    uint64_t enabled_site;
} interrupt;

__attribute__((format(printf, 2, 3))) interrupt *interrupt_add(const avr_int_vector_t *vector,
                                                               const char *name_format, ...);

/* NULL if the MCU has none of that name. */
interrupt *interrupt_find(const char *name);

void interrupt_raise(interrupt *source, cycle_count cycle);

/* Whether anything follows at once from its flag. */
static inline bool interrupt_is_awaited(const interrupt *source)
{
    return core_bits(source->enable) || source->on_rise;
}

/* The writer of a register that holds only flags, which a 1 clears. */
void interrupts_clear_flags(unsigned address, uint8_t value, void *context);

/* The source that has priority among those that can wake the core from a sleep, or NULL. */
interrupt *interrupts_pending(sleep_depth depth);

/* Takes the cycles that it takes to get to the vector. It is a crash if that has no handler. */
void interrupt_enter(interrupt *source);

void interrupts_restart(void);

#endif
