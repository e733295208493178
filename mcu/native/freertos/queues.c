/* Queues, and semaphores, which are queues of nothing. */
#include <string.h>

#include "mcu/native/freertos/tasks.h"
#include "mcu/native/virtual_mcu/tasks.h"

struct segsim_queue {
    size_t length, item_size;
    size_t first, count;
    uint8_t items[];
};

static uint8_t *item_at(QueueHandle_t queue, size_t index)
{
    return queue->items + (queue->first + index) % queue->length * queue->item_size;
}

/* Waits until the queue holds any number of items but this. */
static bool await_other_than(QueueHandle_t queue, size_t count, TickType_t timeout)
{
    segsim_ps deadline_ps = segsim_freertos_after_ticks(timeout);
    while (queue->count == count)
        if (!segsim_vmcu_task_await(deadline_ps))
            return false;
    return true;
}

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size)
{
    QueueHandle_t queue = length ? malloc(sizeof *queue + (size_t)length * item_size) : NULL;
    if (queue)
        *queue = (struct segsim_queue){.length = length, .item_size = item_size};
    return queue;
}

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t count)
{
    QueueHandle_t queue = xQueueCreate(most, 0);
    if (queue)
        queue->count = count < most ? count : most;
    return queue;
}

void vQueueDelete(QueueHandle_t queue)
{
    free(queue);
}

BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t timeout)
{
    if (!await_other_than(queue, queue->length, timeout))
        return errQUEUE_FULL;
    if (item)
        memcpy(item_at(queue, queue->count), item, queue->item_size);
    queue->count++;
    segsim_vmcu_tasks_signal();
    return pdPASS;
}

BaseType_t xQueueOverwrite(QueueHandle_t queue, const void *item)
{
    queue->count = 0;
    return xQueueSend(queue, item, 0);
}

BaseType_t xQueuePeek(QueueHandle_t queue, void *item, TickType_t timeout)
{
    if (!await_other_than(queue, 0, timeout))
        return errQUEUE_EMPTY;
    if (item)
        memcpy(item, item_at(queue, 0), queue->item_size);
    return pdPASS;
}

BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t timeout)
{
    if (!xQueuePeek(queue, item, timeout))
        return errQUEUE_EMPTY;
    queue->first = (queue->first + 1) % queue->length;
    queue->count--;
    segsim_vmcu_tasks_signal();
    return pdPASS;
}

BaseType_t xQueueReset(QueueHandle_t queue)
{
    queue->count = 0;
    segsim_vmcu_tasks_signal();
    return pdPASS;
}

UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue)
{
    return (UBaseType_t)queue->count;
}
