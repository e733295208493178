#include <cmsis_os.h>

#include "mcu/native/freertos/kernel.h"

/* CMSIS-RTOS 2 needs this many. With fewer, the project is on the seven of CMSIS-RTOS 1. */
enum { PRIORITIES = 56, PRIORITIES_TO_A_STEP = 8 };

enum { USUAL_STACK_WORDS = 128 };

typedef struct mutex {
    SemaphoreHandle_t semaphore;
    bool is_recursive;
} mutex;

typedef struct timer_call {
    osTimerFunc_t callback;
    void *argument;
} timer_call;

static osStatus_t status_of(BaseType_t passed, uint32_t timeout)
{
    if (passed)
        return osOK;
    return timeout == 0 ? osErrorResource : osErrorTimeout;
}

/* Why a call cannot be made, or osOK. */
static osStatus_t refusal(const void *object, bool needs_task)
{
    if (needs_task && xPortInIsrContext())
        return osErrorISR;
    return object ? osOK : osErrorParameter;
}

static bool is_version_2(void)
{
    return segsim_rtos.priorities >= PRIORITIES;
}

/* For the calls that version 1 lets a handler make, or passes on to FreeRTOS unchecked. */
static bool is_refused_to_handler(void)
{
    return is_version_2() && xPortInIsrContext();
}

/* The call that suits the caller, a task or a handler. */
#define EITHER(task_call, handler_call) (xPortInIsrContext() ? (handler_call) : (task_call))

/* The kernel */

uint32_t osKernelGetTickCount(void)
{
    return EITHER(xTaskGetTickCount(), xTaskGetTickCountFromISR());
}

osStatus_t osKernelInitialize(void)
{
    return osOK;
}

osStatus_t osKernelStart(void)
{
    vTaskStartScheduler();
    return osError;
}

int32_t osKernelLock(void)
{
    if (xPortInIsrContext())
        return osErrorISR;
    bool was_locked = xTaskGetSchedulerState() != taskSCHEDULER_RUNNING;
    if (!was_locked)
        vTaskSuspendAll();
    return was_locked;
}

int32_t osKernelUnlock(void)
{
    if (xPortInIsrContext())
        return osErrorISR;
    bool was_locked = xTaskGetSchedulerState() == taskSCHEDULER_SUSPENDED;
    if (was_locked)
        xTaskResumeAll();
    return was_locked;
}

osStatus_t osDelay(uint32_t ticks)
{
    if (xPortInIsrContext())
        return osErrorISR;
    vTaskDelay(ticks);
    return osOK;
}

osStatus_t osDelayUntil(uint32_t tick)
{
    int32_t ticks = (int32_t)(tick - xTaskGetTickCount());
    return ticks > 0 ? osDelay((uint32_t)ticks) : osErrorParameter;
}

/* Threads */

static UBaseType_t priority_of(osPriority_t priority)
{
    UBaseType_t level = priority == osPriorityNone ? osPriorityNormal : priority;
    return is_version_2() ? level : level / PRIORITIES_TO_A_STEP;
}

osThreadId_t osThreadNew(osThreadFunc_t entry, void *argument, const osThreadAttr_t *attributes)
{
    const osThreadAttr_t given = attributes ? *attributes : (osThreadAttr_t){0};
    TaskHandle_t task = NULL;
    uint32_t words = given.stack_size ? given.stack_size / sizeof(StackType_t) : USUAL_STACK_WORDS;
    if (entry && !xPortInIsrContext())
        xTaskCreate(entry, given.name, words, argument, priority_of(given.priority), &task);
    return task;
}

osThreadId osThreadCreate(const osThreadDef_t *definition, void *argument)
{
    return osThreadNew(definition->entry, argument, &definition->attributes);
}

osStatus_t osThreadSetPriority(osThreadId_t thread, osPriority_t priority)
{
    if (is_refused_to_handler())
        return osErrorISR;
    vTaskPrioritySet(thread, priority_of(priority));
    return osOK;
}

osStatus_t osThreadSuspend(osThreadId_t thread)
{
    if (is_refused_to_handler())
        return osErrorISR;
    vTaskSuspend(thread);
    return osOK;
}

osStatus_t osThreadResume(osThreadId_t thread)
{
    if (refusal(thread, is_version_2()))
        return refusal(thread, is_version_2());
    if (xPortInIsrContext())
        xTaskResumeFromISR(thread);
    else
        vTaskResume(thread);
    return osOK;
}

osStatus_t osThreadTerminate(osThreadId_t thread)
{
    if (is_refused_to_handler())
        return osErrorISR;
    vTaskDelete(thread);
    return osOK;
}

osStatus_t osThreadYield(void)
{
    return osDelay(0);
}

/* Flags */

static bool has_flags(uint32_t seen, uint32_t flags, uint32_t options)
{
    return options & osFlagsWaitAll ? (seen & flags) == flags : (seen & flags) != 0;
}

uint32_t osThreadFlagsSet(osThreadId_t thread, uint32_t flags)
{
    uint32_t before = 0;
    if (!thread)
        return (uint32_t)osErrorParameter;
    EITHER(xTaskNotifyAndQuery(thread, flags, eSetBits, &before),
           xTaskNotifyAndQueryFromISR(thread, flags, eSetBits, &before, NULL));
    return before | flags;
}

uint32_t osThreadFlagsWait(uint32_t flags, uint32_t options, uint32_t timeout)
{
    if (xPortInIsrContext())
        return (uint32_t)osErrorISR;
    TickType_t start = xTaskGetTickCount();
    while (!has_flags(osThreadFlagsGet(), flags, options)) {
        TickType_t passed = timeout == osWaitForever ? 0 : xTaskGetTickCount() - start;
        if (!xTaskNotifyWait(0, 0, NULL, passed < timeout ? timeout - passed : 0))
            return (uint32_t)status_of(pdFAIL, timeout);
    }
    return osThreadFlagsClear(options & osFlagsNoClear ? 0 : flags);
}

osEvent osSignalWait(int32_t signals, uint32_t timeout)
{
    osEvent event = {.status = timeout == 0 ? osOK : osEventTimeout};
    if (xPortInIsrContext())
        event.status = osErrorISR;
    else if (xTaskNotifyWait(0, (uint32_t)signals, &event.value.v, timeout))
        event.status = osEventSignal;
    return event;
}

uint32_t osEventFlagsSet(osEventFlagsId_t group, uint32_t flags)
{
    if (!group)
        return (uint32_t)osErrorParameter;
    if (!xPortInIsrContext())
        return xEventGroupSetBits(group, flags);
    xEventGroupSetBitsFromISR(group, flags, NULL);
    return flags;
}

uint32_t osEventFlagsGet(osEventFlagsId_t group)
{
    return group ? EITHER(xEventGroupGetBits(group), xEventGroupGetBitsFromISR(group)) : 0;
}

uint32_t osEventFlagsClear(osEventFlagsId_t group, uint32_t flags)
{
    if (!group)
        return (uint32_t)osErrorParameter;
    if (!xPortInIsrContext())
        return xEventGroupClearBits(group, flags);
    uint32_t before = xEventGroupGetBitsFromISR(group);
    xEventGroupClearBitsFromISR(group, flags);
    return before;
}

uint32_t osEventFlagsWait(osEventFlagsId_t group, uint32_t flags, uint32_t options,
                          uint32_t timeout)
{
    if (refusal(group, true))
        return (uint32_t)refusal(group, true);
    uint32_t seen = xEventGroupWaitBits(group, flags, !(options & osFlagsNoClear),
                                        (options & osFlagsWaitAll) != 0, timeout);
    return has_flags(seen, flags, options) ? seen : (uint32_t)status_of(pdFAIL, timeout);
}

/* Mutexes and semaphores */

osMutexId_t osMutexNew(const osMutexAttr_t *attributes)
{
    mutex *made = malloc(sizeof *made);
    if (made)
        *made = (mutex){xSemaphoreCreateMutex(),
                        attributes && attributes->attr_bits & osMutexRecursive};
    return made;
}

osStatus_t osMutexAcquire(osMutexId_t id, uint32_t timeout)
{
    const mutex *wanted = id;
    if (refusal(wanted, true))
        return refusal(wanted, true);
    return status_of(wanted->is_recursive ? xSemaphoreTakeRecursive(wanted->semaphore, timeout)
                                          : xSemaphoreTake(wanted->semaphore, timeout),
                     timeout);
}

osStatus_t osMutexRelease(osMutexId_t id)
{
    const mutex *held = id;
    if (refusal(held, true))
        return refusal(held, true);
    return status_of(held->is_recursive ? xSemaphoreGiveRecursive(held->semaphore)
                                        : xSemaphoreGive(held->semaphore),
                     0);
}

osSemaphoreId_t osSemaphoreNew(uint32_t most, uint32_t count, const osSemaphoreAttr_t *attributes)
{
    (void)attributes;
    return xSemaphoreCreateCounting(most, count);
}

osStatus_t osSemaphoreAcquire(osSemaphoreId_t semaphore, uint32_t timeout)
{
    if (refusal(semaphore, timeout > 0))
        return osErrorParameter;
    return status_of(
        EITHER(xSemaphoreTake(semaphore, timeout), xSemaphoreTakeFromISR(semaphore, NULL)),
        timeout);
}

osStatus_t osSemaphoreRelease(osSemaphoreId_t semaphore)
{
    if (!semaphore)
        return osErrorParameter;
    return status_of(EITHER(xSemaphoreGive(semaphore), xSemaphoreGiveFromISR(semaphore, NULL)), 0);
}

/* Queues */

static BaseType_t put(QueueHandle_t queue, const void *item, uint32_t timeout)
{
    return EITHER(xQueueSend(queue, item, timeout), xQueueSendFromISR(queue, item, NULL));
}

static BaseType_t get(QueueHandle_t queue, void *item, uint32_t timeout)
{
    return EITHER(xQueueReceive(queue, item, timeout), xQueueReceiveFromISR(queue, item, NULL));
}

uint32_t osMessageQueueGetCount(osMessageQueueId_t queue)
{
    return queue ? uxQueueMessagesWaitingFromISR(queue) : 0;
}

uint32_t osMessageQueueGetSpace(osMessageQueueId_t queue)
{
    if (!queue)
        return 0;
    segsim_freertos_act_for(__func__, GUEST_CALLER);
    return uxQueueSpacesAvailable(queue);
}

osStatus_t osMessageQueueReset(osMessageQueueId_t queue)
{
    return refusal(queue, true) ? refusal(queue, true) : status_of(xQueueReset(queue), 0);
}

osMessageQueueId_t osMessageQueueNew(uint32_t length, uint32_t item_size,
                                     const osMessageQueueAttr_t *attributes)
{
    (void)attributes;
    return xQueueCreate(length, item_size);
}

osStatus_t osMessageQueuePut(osMessageQueueId_t queue, const void *item, uint8_t priority,
                             uint32_t timeout)
{
    (void)priority;
    if (refusal(queue, timeout > 0))
        return osErrorParameter;
    return status_of(put(queue, item, timeout), timeout);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the vendor's signature */
osStatus_t osMessageQueueGet(osMessageQueueId_t queue, void *item, uint8_t *priority,
                             uint32_t timeout)
{
    (void)priority;
    if (refusal(queue, timeout > 0))
        return osErrorParameter;
    return status_of(get(queue, item, timeout), timeout);
}

osStatus osMessagePut(osMessageQId queue, uintptr_t message, uint32_t timeout)
{
    return put(queue, &message, timeout) ? osOK : osErrorOS;
}

osEvent osMessageGet(osMessageQId queue, uint32_t timeout)
{
    osEvent event = {.status = timeout == 0 ? osOK : osEventTimeout};
    if (get(queue, &event.value.p, timeout))
        event.status = osEventMessage;
    return event;
}

/* Timers */

static void call_back(TimerHandle_t timer)
{
    const timer_call *call = pvTimerGetTimerID(timer);
    call->callback(call->argument);
}

osTimerId_t osTimerNew(osTimerFunc_t callback, osTimerType_t type, void *argument,
                       const osTimerAttr_t *attributes)
{
    timer_call *call = callback ? malloc(sizeof *call) : NULL;
    if (!call)
        return NULL;
    *call = (timer_call){callback, argument};
    return xTimerCreate(attributes ? attributes->name : "", 1, type == osTimerPeriodic, call,
                        call_back);
}

osStatus_t osTimerStart(osTimerId_t timer, uint32_t ticks)
{
    if (refusal(timer, is_version_2()))
        return refusal(timer, is_version_2());
    return status_of(
        EITHER(xTimerChangePeriod(timer, ticks, 0), xTimerChangePeriodFromISR(timer, ticks, NULL)),
        0);
}

osStatus_t osTimerStop(osTimerId_t timer)
{
    if (refusal(timer, is_version_2()))
        return refusal(timer, is_version_2());
    return status_of(
        EITHER(xTimerIsTimerActive(timer) && xTimerStop(timer, 0), xTimerStopFromISR(timer, NULL)),
        0);
}
