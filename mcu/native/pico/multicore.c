/* The second core is a thread. A core that waits for the other sleeps until something happens. */
#include <pico/multicore.h>
#include <stdlib.h>
#include <string.h>

#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/locks.h"
#include "mcu/native/virtual_mcu/loops.h"
#include "mcu/native/virtual_mcu/threads.h"

enum { FIFO_WORDS = 8 };

static void (*second_entry)(void);
static uint32_t fifo_words[2][FIFO_WORDS];

/* Each core reads its own. */
static queue_t fifos[2] = {{(uint8_t *)fifo_words[0], sizeof(uint32_t), FIFO_WORDS, 0, 0},
                           {(uint8_t *)fifo_words[1], sizeof(uint32_t), FIFO_WORDS, 0, 0}};

static void run_second_core(void *context)
{
    (void)context;
    segsim_guest_set_context(GUEST_TASK + 1);
    second_entry();
    segsim_vmcu_halt();
}

static vmcu_thread second_core = {.run = run_second_core};

uint get_core_num(void)
{
    return segsim_vmcu.thread == &second_core;
}

void multicore_launch_core1(void (*entry)(void))
{
    if (segsim_vmcu_thread_is_running(&second_core))
        segsim_vmcu_hang(GUEST_CALLER, "multicore_launch_core1() never returns: that core is "
                                       "running; call multicore_reset_core1() first");
    second_entry = entry;
    fifos[0].count = fifos[1].count = 0;
    segsim_vmcu.second_core = &second_core;
    segsim_vmcu_start_thread(&second_core);
    segsim_vmcu_gpio_call();
}

void multicore_reset_core1(void)
{
    segsim_vmcu_stop_thread(&second_core);
    segsim_vmcu.second_core = NULL;
}

/* Locks */

static void take(void **owner, uint64_t site)
{
    segsim_vmcu_gpio_call();
    segsim_vmcu_lock(owner, site);
}

static void give(void **owner)
{
    segsim_vmcu_unlock(owner);
    __sev();
    segsim_vmcu_pass(segsim_vmcu.turn_ps);
}

void critical_section_enter_blocking(critical_section_t *section)
{
    uint32_t saved = save_and_disable_interrupts();
    take(&section->owner, GUEST_CALLER);
    section->saved = saved;
}

void critical_section_exit(critical_section_t *section)
{
    uint32_t saved = section->saved;
    give(&section->owner);
    restore_interrupts(saved);
}

void mutex_enter_blocking(mutex_t *mutex)
{
    take(&mutex->owner, GUEST_CALLER);
}

bool mutex_try_enter(mutex_t *mutex, uint32_t *owner)
{
    segsim_vmcu_turn();
    if (mutex->owner && owner)
        *owner = !get_core_num();
    return !mutex->owner && segsim_vmcu_lock_once(&mutex->owner, GUEST_CALLER);
}

void mutex_exit(mutex_t *mutex)
{
    give(&mutex->owner);
}

/* Queues */

void queue_init(queue_t *queue, uint item_size, uint capacity)
{
    *queue = (queue_t){calloc(capacity + 1, item_size), item_size, capacity, 0, 0};
    if (!queue->items)
        segsim_vmcu_fault(GUEST_CALLER, "there is no memory left for the MCU");
}

uint queue_get_level(const queue_t *queue)
{
    segsim_vmcu_turn();
    return queue->count;
}

static uint8_t *item_at(const queue_t *queue, uint place)
{
    return queue->items + (size_t)((queue->first + place) % queue->capacity) * queue->item_size;
}

bool queue_try_add(queue_t *queue, const void *item)
{
    if (queue_is_full(queue))
        return false;
    memcpy(item_at(queue, queue->count++), item, queue->item_size);
    __sev();
    segsim_vmcu_pass(segsim_vmcu.turn_ps);
    return true;
}

bool queue_try_remove(queue_t *queue, void *item)
{
    if (queue_is_empty(queue))
        return false;
    if (item)
        memcpy(item, item_at(queue, 0), queue->item_size);
    queue->first = (queue->first + 1) % queue->capacity;
    queue->count--;
    __sev();
    segsim_vmcu_pass(segsim_vmcu.turn_ps);
    return true;
}

void queue_add_blocking(queue_t *queue, const void *item)
{
    while (!queue_try_add(queue, item))
        __wfe();
}

void queue_remove_blocking(queue_t *queue, void *item)
{
    while (!queue_try_remove(queue, item))
        __wfe();
}

/* The FIFOs between the cores */

bool multicore_fifo_rvalid(void)
{
    return !queue_is_empty(&fifos[get_core_num()]);
}

bool multicore_fifo_wready(void)
{
    return !queue_is_full(&fifos[!get_core_num()]);
}

void multicore_fifo_push_blocking(uint32_t word)
{
    queue_add_blocking(&fifos[!get_core_num()], &word);
}

uint32_t multicore_fifo_pop_blocking(void)
{
    uint32_t word;
    queue_remove_blocking(&fifos[get_core_num()], &word);
    return word;
}

bool multicore_fifo_pop_timeout_us(uint64_t us, uint32_t *word)
{
    segsim_ps deadline_ps = segsim_vmcu_after(us, SEGSIM_US(1));
    while (!queue_try_remove(&fifos[get_core_num()], word)) {
        if (segsim_vmcu.now_ps >= deadline_ps)
            return false;
        segsim_vmcu_sleep_until(deadline_ps);
    }
    return true;
}

void multicore_fifo_drain(void)
{
    while (queue_try_remove(&fifos[get_core_num()], NULL))
        continue;
}
