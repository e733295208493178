/* The second core, and what the two share. Every interrupt runs on the first. */
#ifndef _PICO_MULTICORE_H
#define _PICO_MULTICORE_H

#include "time.h"

#ifdef __cplusplus
extern "C" {
#endif

void multicore_launch_core1(void (*entry)(void));
void multicore_reset_core1(void);

bool multicore_fifo_rvalid(void);
bool multicore_fifo_wready(void);
void multicore_fifo_push_blocking(uint32_t word);
uint32_t multicore_fifo_pop_blocking(void);
bool multicore_fifo_pop_timeout_us(uint64_t us, uint32_t *word);
void multicore_fifo_drain(void);

typedef struct {
    void *owner;
} mutex_t;

#define auto_init_mutex(name) static mutex_t name
#define mutex_init(mutex)     ((void)((mutex)->owner = NULL))
void mutex_enter_blocking(mutex_t *mutex);
bool mutex_try_enter(mutex_t *mutex, uint32_t *owner);
void mutex_exit(mutex_t *mutex);

typedef struct {
    uint8_t *items;
    uint item_size, capacity, first, count;
} queue_t;

void queue_init(queue_t *queue, uint item_size, uint capacity);
uint queue_get_level(const queue_t *queue);
bool queue_try_add(queue_t *queue, const void *item);
bool queue_try_remove(queue_t *queue, void *item);
void queue_add_blocking(queue_t *queue, const void *item);
void queue_remove_blocking(queue_t *queue, void *item);
#define queue_is_empty(queue) (queue_get_level(queue) == 0)
#define queue_is_full(queue)  (queue_get_level(queue) == (queue)->capacity)

#ifdef __cplusplus
}
#endif
#endif
