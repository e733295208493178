/* Queues; semaphores, which are queues of nothing; and mutexes, which know their holder. */
#include <string.h>

#include "mcu/native/freertos/kernel.h"
#include "mcu/native/virtual_mcu/diagnostics.h"

struct segsim_queue {
    size_t length, item_size;
    size_t first, count;
    bool is_mutex;
    TaskHandle_t holder;
    unsigned depth; /* of a recursive mutex */
    uint8_t items[];
};

static uint8_t *item_at(QueueHandle_t queue, size_t index)
{
    return queue->items + (queue->first + index) % queue->length * queue->item_size;
}

static void check_may_wait(const rtos_call *call)
{
    if (call->deadline_ps != 0 && xTaskGetSchedulerState() == taskSCHEDULER_SUSPENDED)
        segsim_freertos_assert(call->site, "%s() has a timeout while the scheduler is suspended",
                               call->name);
}

/* Waits until the queue holds any number of items but this. */
static bool await_other_than(const rtos_call *call, QueueHandle_t queue, size_t count)
{
    check_may_wait(call);
    while (queue->count == count)
        if (!segsim_freertos_await(call, queue))
            return false;
    return true;
}

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size)
{
    segsim_freertos_prepare();
    QueueHandle_t queue = length ? malloc(sizeof *queue + (size_t)length * item_size) : NULL;
    if (queue)
        *queue = (struct segsim_queue){.length = length, .item_size = item_size};
    return queue;
}

void vQueueDelete(QueueHandle_t queue)
{
    free(queue);
}

static BaseType_t put(const rtos_call *call, QueueHandle_t queue, const void *item, bool in_front)
{
    if (!await_other_than(call, queue, queue->length))
        return errQUEUE_FULL;
    if (in_front)
        queue->first = (queue->first + queue->length - 1) % queue->length;
    if (item)
        memcpy(item_at(queue, in_front ? 0 : queue->count), item, queue->item_size);
    queue->count++;
    segsim_freertos_wake(queue);
    return pdPASS;
}

static BaseType_t get(const rtos_call *call, QueueHandle_t queue, void *item, bool removes)
{
    if (!await_other_than(call, queue, 0))
        return errQUEUE_EMPTY;
    if (item)
        memcpy(item, item_at(queue, 0), queue->item_size);
    if (removes) {
        queue->first = (queue->first + 1) % queue->length;
        queue->count--;
        segsim_freertos_wake(queue);
    }
    return pdPASS;
}

BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t timeout)
{
    rtos_call call = BEGIN_CALL(queue, timeout);
    return put(&call, queue, item, false);
}

BaseType_t xQueueSendToFront(QueueHandle_t queue, const void *item, TickType_t timeout)
{
    rtos_call call = BEGIN_CALL(queue, timeout);
    return put(&call, queue, item, true);
}

BaseType_t xQueueOverwrite(QueueHandle_t queue, const void *item)
{
    rtos_call call = BEGIN_CALL(queue, 0);
    if (queue->length != 1)
        segsim_freertos_assert(call.site, "%s() is given a queue whose length is not 1", call.name);
    queue->count = 0;
    return put(&call, queue, item, false);
}

BaseType_t xQueuePeek(QueueHandle_t queue, void *item, TickType_t timeout)
{
    rtos_call call = BEGIN_CALL(queue, timeout);
    return get(&call, queue, item, false);
}

BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t timeout)
{
    rtos_call call = BEGIN_CALL(queue, timeout);
    return get(&call, queue, item, true);
}

BaseType_t xQueueReset(QueueHandle_t queue)
{
    BEGIN_CALL(queue, 0);
    queue->count = 0;
    segsim_freertos_wake(queue);
    return pdPASS;
}

UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue)
{
    BEGIN_CALL(queue, 0);
    return (UBaseType_t)queue->count;
}

UBaseType_t uxQueueSpacesAvailable(QueueHandle_t queue)
{
    BEGIN_CALL(queue, 0);
    return (UBaseType_t)(queue->length - queue->count);
}

/* Semaphores and mutexes */

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t count)
{
    QueueHandle_t queue = count <= most ? xQueueCreate(most, 0) : NULL;
    if (queue)
        queue->count = count;
    return queue;
}

SemaphoreHandle_t xSemaphoreCreateMutex(void)
{
    SemaphoreHandle_t mutex = xSemaphoreCreateCounting(1, 1);
    if (mutex)
        mutex->is_mutex = true;
    return mutex;
}

/* After a waiter has given up, the holder keeps only what the other waiters lend it. */
static void take_back_priority(SemaphoreHandle_t mutex)
{
    if (!mutex->holder || mutex->holder->mutexes_held != 1)
        return;
    unsigned priority = mutex->holder->own_priority;
    for (const vmcu_task *task = segsim_vmcu_first_task(); task; task = task->next)
        if (task->awaited == mutex && task->priority > priority)
            priority = task->priority;
    segsim_vmcu_task_set_priority(mutex->holder, priority);
}

static BaseType_t take_mutex(const rtos_call *call, SemaphoreHandle_t mutex)
{
    TaskHandle_t task = segsim_vmcu_task_current();
    check_may_wait(call);
    while (mutex->count == 0) {
        if (!segsim_freertos_may_block(call)) {
            take_back_priority(mutex);
            return pdFAIL;
        }
        if (mutex->holder == task && call->deadline_ps == SEGSIM_NEVER)
            segsim_vmcu_report(SEGSIM_STUCK, call->site,
                               "the task \"%s\" waits for ever for a mutex that it already holds",
                               task->name);
        if (mutex->holder && mutex->holder->priority < task->priority)
            segsim_vmcu_task_set_priority(mutex->holder, task->priority);
        segsim_freertos_await(call, mutex);
    }
    mutex->count = 0;
    mutex->holder = task;
    mutex->depth = 1;
    task->mutexes_held++;
    return pdPASS;
}

static BaseType_t give_mutex(const rtos_call *call, SemaphoreHandle_t mutex)
{
    TaskHandle_t holder = mutex->holder;
    if (call->is_from_isr)
        segsim_freertos_assert(call->site, "%s() is given a mutex that the task \"%s\" holds",
                               call->name, holder->name);
    else if (holder != segsim_vmcu_task_current())
        segsim_vmcu_crash(call->site,
                          "the task \"%s\" gave a mutex that \"%s\" holds, and FreeRTOS asserts",
                          segsim_vmcu_task_current()->name, holder->name);
    mutex->holder = NULL;
    mutex->count = 1;
    if (--holder->mutexes_held == 0 && holder->priority != holder->own_priority)
        segsim_vmcu_task_set_priority(holder, holder->own_priority);
    segsim_freertos_wake(mutex);
    return pdPASS;
}

BaseType_t xSemaphoreTake(SemaphoreHandle_t semaphore, TickType_t timeout)
{
    rtos_call call = BEGIN_CALL(semaphore, timeout);
    /* A handler takes a mutex as a plain semaphore, which then has no holder. */
    return semaphore->is_mutex && !call.is_from_isr ? take_mutex(&call, semaphore)
                                                    : get(&call, semaphore, NULL, true);
}

BaseType_t xSemaphoreGive(SemaphoreHandle_t semaphore)
{
    rtos_call call = BEGIN_CALL(semaphore, 0);
    return semaphore->holder ? give_mutex(&call, semaphore) : put(&call, semaphore, NULL, false);
}

BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t timeout)
{
    rtos_call call = BEGIN_CALL(mutex, timeout);
    if (mutex->holder != segsim_vmcu_task_current())
        return take_mutex(&call, mutex);
    mutex->depth++;
    return pdPASS;
}

BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex)
{
    rtos_call call = BEGIN_CALL(mutex, 0);
    if (mutex->holder != segsim_vmcu_task_current())
        return pdFAIL;
    return --mutex->depth > 0 ? pdPASS : give_mutex(&call, mutex);
}

TaskHandle_t xSemaphoreGetMutexHolder(SemaphoreHandle_t mutex)
{
    BEGIN_CALL(mutex, 0);
    return mutex->holder;
}
