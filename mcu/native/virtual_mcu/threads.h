/*
 * What runs beside the main core: a second core, or a peripheral that works by itself. A thread is
 * plain blocking code on a stack of its own. Whenever it passes time, the others run meanwhile:
 *
 *     static void send(void *context)
 *     {
 *         for (int index = 0; index < size; index++)
 *             segsim_vmcu_spi_transfer(&spi, buffer[index], 8, site);
 *         segsim_vmcu_set_alarm(&done_interrupt, segsim_vmcu.now_ps, 0);
 *     }
 *     static vmcu_thread sender = {.run = send};
 *     segsim_vmcu_start_thread(&sender);
 *
 * Interrupts run on the main core alone, and masking them does not hold a thread up.
 */
#ifndef SEGSIM_MCU_NATIVE_VIRTUAL_MCU_THREADS_H
#define SEGSIM_MCU_NATIVE_VIRTUAL_MCU_THREADS_H

#include "mcu/native/virtual_mcu/clock.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The owner sets the first two fields, zeroes the rest, and keeps the thread alive. */
typedef struct vmcu_thread {
    void (*run)(void *context);
    void *context;
    vmcu_alarm alarm;
    struct coroutine *own_stack, *stack;
    struct vmcu_thread *next_sleeper;
    uint64_t actions_seen;
} vmcu_thread;

/* It begins when time next passes, in the context GUEST_HARDWARE. It must not be running. */
void segsim_vmcu_start_thread(vmcu_thread *thread);
bool segsim_vmcu_thread_is_running(const vmcu_thread *thread);

/* Whether the code that is running is a peripheral's, and no core's. */
static inline bool segsim_vmcu_is_peripheral(void)
{
    return segsim_vmcu.thread && segsim_vmcu.thread != segsim_vmcu.second_core;
}

/* Abandons another thread where it is. */
void segsim_vmcu_stop_thread(vmcu_thread *thread);

/* Has each core ask at once which task it should run. */
void segsim_vmcu_rouse_cores(void);

/* For clock.c: the running thread gives way until that time, or until it is roused. */
void segsim_vmcu_pause_thread(segsim_ps until_ps, bool lightly);

/* For clock.c: rouses those that sleep lightly, if anything has happened meanwhile. */
void segsim_vmcu_stir_threads(void);
bool segsim_vmcu_threads_sleep_lightly(void);

#ifdef __cplusplus
}
#endif
#endif
