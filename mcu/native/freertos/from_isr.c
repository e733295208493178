/* The calls that a handler may make. Each is a task's call that does not wait. */
#include "mcu/native/freertos/kernel.h"

/* A handler that a critical section does not hold off would corrupt the kernel's lists. */
static void check_priority(const char *name, uint64_t site)
{
    const vmcu_platform *platform = &segsim_vmcu_platform;
    vmcu_handler handler;
    if (!platform->find_checked_handler || !platform->find_checked_handler(&handler))
        return;
    if (handler.name && handler.priority < segsim_rtos.most_urgent_level)
        segsim_freertos_assert(site,
                               "%s() is called from %s_IRQn, whose priority is %u; give it %u or "
                               "more with HAL_NVIC_SetPriority()",
                               name, handler.name, handler.priority, segsim_rtos.most_urgent_level);
    if (handler.has_subpriority)
        segsim_freertos_assert(
            site, "%s() is called while interrupts have subpriorities; use NVIC_PRIORITYGROUP_4",
            name);
}

static void begin(const char *name, uint64_t site)
{
    check_priority(name, site);
    segsim_freertos_act_for(name, site);
}

#define BEGIN() begin(__func__, GUEST_CALLER)

/* For a call that only reads a word, and so is safe at any priority. */
#define BEGIN_LOOK() segsim_freertos_act_for(__func__, GUEST_CALLER)

static BaseType_t end(BaseType_t result, BaseType_t *woken)
{
    if (woken && segsim_vmcu_task_is_outranked())
        *woken = pdTRUE;
    return result;
}

/* Tasks */

BaseType_t xTaskResumeFromISR(TaskHandle_t task)
{
    BEGIN();
    vTaskResume(task);
    return segsim_vmcu_task_is_outranked();
}

TickType_t xTaskGetTickCountFromISR(void)
{
    check_priority(__func__, GUEST_CALLER);
    return xTaskGetTickCount();
}

BaseType_t xTaskNotifyAndQueryFromISR(TaskHandle_t task, uint32_t value, eNotifyAction action,
                                      uint32_t *previous, BaseType_t *woken)
{
    BEGIN();
    return end(xTaskNotifyAndQuery(task, value, action, previous), woken);
}

BaseType_t xTaskNotifyFromISR(TaskHandle_t task, uint32_t value, eNotifyAction action,
                              BaseType_t *woken)
{
    BEGIN();
    return end(xTaskNotify(task, value, action), woken);
}

void vTaskNotifyGiveFromISR(TaskHandle_t task, BaseType_t *woken)
{
    BEGIN();
    end(xTaskNotifyGive(task), woken);
}

/* Queues and semaphores */

BaseType_t xQueueSendFromISR(QueueHandle_t queue, const void *item, BaseType_t *woken)
{
    BEGIN();
    return end(xQueueSend(queue, item, 0), woken);
}

BaseType_t xQueueSendToFrontFromISR(QueueHandle_t queue, const void *item, BaseType_t *woken)
{
    BEGIN();
    return end(xQueueSendToFront(queue, item, 0), woken);
}

BaseType_t xQueueOverwriteFromISR(QueueHandle_t queue, const void *item, BaseType_t *woken)
{
    BEGIN();
    return end(xQueueOverwrite(queue, item), woken);
}

BaseType_t xQueueReceiveFromISR(QueueHandle_t queue, void *item, BaseType_t *woken)
{
    BEGIN();
    return end(xQueueReceive(queue, item, 0), woken);
}

BaseType_t xQueuePeekFromISR(QueueHandle_t queue, void *item)
{
    BEGIN();
    return xQueuePeek(queue, item, 0);
}

UBaseType_t uxQueueMessagesWaitingFromISR(QueueHandle_t queue)
{
    BEGIN_LOOK();
    return uxQueueMessagesWaiting(queue);
}

BaseType_t xQueueIsQueueFullFromISR(QueueHandle_t queue)
{
    BEGIN_LOOK();
    return uxQueueSpacesAvailable(queue) == 0;
}

BaseType_t xSemaphoreGiveFromISR(SemaphoreHandle_t semaphore, BaseType_t *woken)
{
    BEGIN();
    return end(xSemaphoreGive(semaphore), woken);
}

BaseType_t xSemaphoreTakeFromISR(SemaphoreHandle_t semaphore, BaseType_t *woken)
{
    BEGIN();
    return end(xSemaphoreTake(semaphore, 0), woken);
}

/* Event groups */

BaseType_t xEventGroupSetBitsFromISR(EventGroupHandle_t group, EventBits_t bits, BaseType_t *woken)
{
    BEGIN();
    xEventGroupSetBits(group, bits);
    return end(pdPASS, woken);
}

BaseType_t xEventGroupClearBitsFromISR(EventGroupHandle_t group, EventBits_t bits)
{
    BEGIN();
    xEventGroupClearBits(group, bits);
    return pdPASS;
}

EventBits_t xEventGroupGetBitsFromISR(EventGroupHandle_t group)
{
    BEGIN_LOOK();
    return xEventGroupGetBits(group);
}

/* Timers */

BaseType_t xTimerStartFromISR(TimerHandle_t timer, BaseType_t *woken)
{
    BEGIN();
    return end(xTimerStart(timer, 0), woken);
}

BaseType_t xTimerStopFromISR(TimerHandle_t timer, BaseType_t *woken)
{
    BEGIN();
    return end(xTimerStop(timer, 0), woken);
}

BaseType_t xTimerChangePeriodFromISR(TimerHandle_t timer, TickType_t period, BaseType_t *woken)
{
    BEGIN();
    return end(xTimerChangePeriod(timer, period, 0), woken);
}
