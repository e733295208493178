/* The counters and interrupts that the cores' waits rest on. */
#ifndef SEGSIM_MCU_NATIVE_ARDUINO_CORES_WAITS_H
#define SEGSIM_MCU_NATIVE_ARDUINO_CORES_WAITS_H

#include "mcu/native/arduino/cores/core.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Why the core's own interrupts cannot run now, to follow "and"; or NULL if they can. */
const char *segsim_arduino_why_blocked(void);

/* The firmware is stuck if they cannot. */
void segsim_arduino_need_interrupts(const char *call, uint64_t site);

/* Runs a sketch's interrupt handler. */
void segsim_arduino_run_handler(void (*handler)(void *), void *argument);

/* A handler whose argument is another, which takes none. */
void segsim_arduino_call_plainly(void *handler);

/* It is linked only with the core's main(). A program that has its own needs no init(). */
extern const bool segsim_arduino_has_main VMCU_WEAK;

/* What the core does between the global constructors and setup(). */
void segsim_arduino_init(void);
bool segsim_arduino_has_started(void);

typedef struct core_ticks {
    uint64_t counted;    /* ticks that fall while their interrupt is blocked are lost, but one */
    bool pending;        /* that one */
    segsim_ps within_ps; /* since the last, counted or not */
} core_ticks;

core_ticks segsim_arduino_read_ticks(segsim_ps grain_ps);

/* For cores with a free-running counter of microseconds. */
uint64_t segsim_arduino_counter_millis(void);
uint64_t segsim_arduino_counter_micros(void);

/* Reads that counter, and waits until it is `us` higher: up to 1 us less than was asked for. */
void segsim_arduino_await_counter(uint64_t us, vmcu_cost *read_cost);

/* A delay() that counts ticks of 1 ms, of which the first may come at once. */
void segsim_arduino_await_ticks(uint32_t ms, uint64_t site);

#ifdef __cplusplus
}
#endif
#endif
