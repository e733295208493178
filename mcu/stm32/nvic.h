/* The interrupt controller: which exceptions are enabled, pending and active, and which comes next.
 */
#ifndef SEGSIM_MCU_STM32_NVIC_H
#define SEGSIM_MCU_STM32_NVIC_H

#include "mcu/stm32/peripheral.h"

/* Interrupt n is exception FIRST_INTERRUPT + n. */
enum { NMI = 2, SV_CALL = 11, PEND_SV = 14, SYS_TICK, FIRST_INTERRUPT, EXCEPTIONS = 112 };

extern const peripheral_kind nvic_kind;

/* One of the sources that share an interrupt's line has raised or dropped it. */
void nvic_change_line(int interrupt, bool raised);

void nvic_set_pending(int exception, bool pending);
bool nvic_is_pending(int exception);
bool nvic_is_enabled(int exception);

void nvic_set_priority(int exception, uint8_t priority);
void nvic_set_grouping(unsigned prigroup);

/* The pending exception that goes before the others, or 0; and the same if it can be taken now. */
int nvic_first_pending(void);
int nvic_next_exception(void);

/* Whether WFI ends, which it does even while PRIMASK is set. */
bool nvic_would_wake(void);

/* Whether any exception that has a source could be taken now, if it came. */
bool nvic_can_interrupt(void);

/* When it became pending. */
segsim_ps nvic_pending_since(int exception);

/* When any handler last began. */
segsim_ps nvic_last_taken(void);

void nvic_begin(int exception);
void nvic_end(int exception);
int nvic_active_count(void);

/* "SysTick", or the name of an interrupt's peripheral. */
short_name nvic_name(int exception);

#endif
