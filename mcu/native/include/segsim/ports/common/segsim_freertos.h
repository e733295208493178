/*
 * FreeRTOS's tasks, notifications, queues, semaphores, event groups and timers. The port's own
 * header configures it first. Static objects come from the heap, and a stack never overflows.
 */
#ifndef INC_FREERTOS_H
#define INC_FREERTOS_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef int BaseType_t;
typedef unsigned UBaseType_t;
typedef uint32_t TickType_t, portTickType, EventBits_t;
typedef struct vmcu_task *TaskHandle_t, *xTaskHandle;
typedef struct segsim_queue *QueueHandle_t, *SemaphoreHandle_t, *xQueueHandle, *xSemaphoreHandle;
typedef struct segsim_event_group *EventGroupHandle_t;
typedef struct segsim_rtos_timer *TimerHandle_t, *xTimerHandle;
typedef void (*TaskFunction_t)(void *);
typedef void (*TimerCallbackFunction_t)(TimerHandle_t);
typedef struct {
    void *unused;
} StaticTask_t, StaticQueue_t, StaticSemaphore_t, StaticEventGroup_t, StaticTimer_t;

typedef struct segsim_rtos_settings {
    uint32_t tick_hertz;
    UBaseType_t priorities, timer_priority;
    BaseType_t cores, main_core; /* the firmware starts on that one */
    uint32_t watchdog_s;         /* for core 0's idle task; 0 for none */
    bool preempts, slices_time;
    bool watchdog_panics;
    uint32_t longest_critical_ms; /* before the interrupt watchdog resets the MCU; 0 for ever */
    bool asserts;                 /* configASSERT() stops the firmware */
    bool caps_priority;           /* of a new task, as FreeRTOS did before 10.4.4 */
    uint32_t context_size;        /* that a new task's stack must hold, in the unit of its size */
    uint32_t most_urgent_level;   /* of a Cortex-M's handler that may call FreeRTOS */
} segsim_rtos_settings;

/* Tells the prebuilt library how this program was configured. */
extern segsim_rtos_settings segsim_rtos;
#ifdef SEGSIM_RTOS_SETTINGS
__attribute__((weak)) segsim_rtos_settings segsim_rtos = {SEGSIM_RTOS_SETTINGS};
#endif

#define pdFALSE        0
#define pdTRUE         1
#define pdFAIL         0
#define pdPASS         1
#define errQUEUE_FULL  0
#define errQUEUE_EMPTY 0
#define portBASE_TYPE  int

#define portMAX_DELAY        ((TickType_t)0xffffffff)
#define portTICK_PERIOD_MS   ((TickType_t)1000 / configTICK_RATE_HZ)
#define portTICK_RATE_MS     portTICK_PERIOD_MS
#define pdMS_TO_TICKS(ms)    ((TickType_t)((uint64_t)(ms)*configTICK_RATE_HZ / 1000))
#define pdTICKS_TO_MS(ticks) ((TickType_t)((uint64_t)(ticks)*1000 / configTICK_RATE_HZ))

#ifndef configASSERT
#define configASSERT(condition) assert(condition)
#endif
#define pvPortMalloc(size)     malloc(size)
#define vPortFree(memory)      free(memory)
#define xPortGetFreeHeapSize() ((size_t)10000)

/* The firmware has turned the task watchdog off, or set it up in a way of its own. */
int segsim_stop_task_watchdog(void);

/* Tasks */

#define tskIDLE_PRIORITY 0
#define tskNO_AFFINITY   0x7fffffff

#define taskSCHEDULER_SUSPENDED   0
#define taskSCHEDULER_NOT_STARTED 1
#define taskSCHEDULER_RUNNING     2

typedef enum { eRunning, eReady, eBlocked, eSuspended, eDeleted, eInvalid } eTaskState;

BaseType_t xTaskCreatePinnedToCore(TaskFunction_t entry, const char *name, uint32_t stack,
                                   void *argument, UBaseType_t priority, TaskHandle_t *task,
                                   BaseType_t core);
TaskHandle_t xTaskCreateStaticPinnedToCore(TaskFunction_t entry, const char *name, uint32_t stack,
                                           void *argument, UBaseType_t priority, void *memory,
                                           StaticTask_t *block, BaseType_t core);
#define xTaskCreate(...)       xTaskCreatePinnedToCore(__VA_ARGS__, tskNO_AFFINITY)
#define xTaskCreateStatic(...) xTaskCreateStaticPinnedToCore(__VA_ARGS__, tskNO_AFFINITY)

void vTaskStartScheduler(void);
BaseType_t xTaskGetSchedulerState(void);
void vTaskSuspendAll(void);
BaseType_t xTaskResumeAll(void);
BaseType_t xPortGetCoreID(void);
BaseType_t xPortInIsrContext(void);

void vTaskDelete(TaskHandle_t task);
void vTaskSuspend(TaskHandle_t task);
void vTaskResume(TaskHandle_t task);
void vTaskPrioritySet(TaskHandle_t task, UBaseType_t priority);
UBaseType_t uxTaskPriorityGet(TaskHandle_t task);
eTaskState eTaskGetState(TaskHandle_t task);
char *pcTaskGetName(TaskHandle_t task);
TaskHandle_t xTaskGetCurrentTaskHandle(void);
#define pcTaskGetTaskName(task)           pcTaskGetName(task)
#define uxTaskGetStackHighWaterMark(task) ((void)(task), (UBaseType_t)512)

TickType_t xTaskGetTickCount(void);
void vTaskDelay(TickType_t ticks);
BaseType_t xTaskDelayUntil(TickType_t *previous, TickType_t ticks);
#define vTaskDelayUntil(previous, ticks) ((void)xTaskDelayUntil(previous, ticks))
#define taskYIELD()                      vTaskDelay(0)
#define portYIELD()                      vTaskDelay(0)
#define portYIELD_FROM_ISR(...)          ((void)0)
#define portEND_SWITCHING_ISR(...)       ((void)0)

/* Critical sections. One with a spinlock also keeps the other core out. */

typedef struct segsim_spinlock {
    uint32_t owner, count;
} segsim_spinlock;

void segsim_enter_critical(volatile segsim_spinlock *lock);
void segsim_exit_critical(volatile segsim_spinlock *lock);
void segsim_enter_task_critical(void);
void segsim_mask_interrupts(bool masked);
#define portDISABLE_INTERRUPTS() segsim_mask_interrupts(true)
#define portENABLE_INTERRUPTS()  segsim_mask_interrupts(false)
#define taskDISABLE_INTERRUPTS() segsim_mask_interrupts(true)
#define taskENABLE_INTERRUPTS()  segsim_mask_interrupts(false)

/* Notifications */

typedef enum {
    eNoAction,
    eSetBits,
    eIncrement,
    eSetValueWithOverwrite,
    eSetValueWithoutOverwrite,
} eNotifyAction;

BaseType_t xTaskNotifyAndQuery(TaskHandle_t task, uint32_t value, eNotifyAction action,
                               uint32_t *previous);
BaseType_t xTaskNotifyWait(uint32_t clear_before, uint32_t clear_after, uint32_t *value,
                           TickType_t timeout);
uint32_t ulTaskNotifyTake(BaseType_t clears, TickType_t timeout);
uint32_t ulTaskNotifyValueClear(TaskHandle_t task, uint32_t bits);
BaseType_t xTaskNotifyStateClear(TaskHandle_t task);
#define xTaskNotify(task, value, action) xTaskNotifyAndQuery(task, value, action, NULL)
#define xTaskNotifyGive(task)            xTaskNotify(task, 0, eIncrement)

/* Queues */

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size);
void vQueueDelete(QueueHandle_t queue);
BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t timeout);
BaseType_t xQueueSendToFront(QueueHandle_t queue, const void *item, TickType_t timeout);
BaseType_t xQueueOverwrite(QueueHandle_t queue, const void *item);
BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t timeout);
BaseType_t xQueuePeek(QueueHandle_t queue, void *item, TickType_t timeout);
BaseType_t xQueueReset(QueueHandle_t queue);
UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue);
UBaseType_t uxQueueSpacesAvailable(QueueHandle_t queue);
#define xQueueCreateStatic(length, item_size, memory, block) xQueueCreate(length, item_size)
#define vQueueAddToRegistry(queue, name)                     ((void)0)
#define xQueueSendToBack                                     xQueueSend

/* Semaphores and mutexes */

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t count);
SemaphoreHandle_t xSemaphoreCreateMutex(void);
BaseType_t xSemaphoreTake(SemaphoreHandle_t semaphore, TickType_t timeout);
BaseType_t xSemaphoreGive(SemaphoreHandle_t semaphore);
BaseType_t xSemaphoreTakeRecursive(SemaphoreHandle_t mutex, TickType_t timeout);
BaseType_t xSemaphoreGiveRecursive(SemaphoreHandle_t mutex);
TaskHandle_t xSemaphoreGetMutexHolder(SemaphoreHandle_t mutex);
#define xSemaphoreCreateBinary()                           xSemaphoreCreateCounting(1, 0)
#define vSemaphoreCreateBinary(semaphore)                  ((semaphore) = xSemaphoreCreateCounting(1, 1))
#define xSemaphoreCreateRecursiveMutex()                   xSemaphoreCreateMutex()
#define xSemaphoreCreateBinaryStatic(block)                xSemaphoreCreateBinary()
#define xSemaphoreCreateMutexStatic(block)                 xSemaphoreCreateMutex()
#define xSemaphoreCreateRecursiveMutexStatic(block)        xSemaphoreCreateMutex()
#define xSemaphoreCreateCountingStatic(most, count, block) xSemaphoreCreateCounting(most, count)
#define vSemaphoreDelete(semaphore)                        vQueueDelete(semaphore)
#define uxSemaphoreGetCount(semaphore)                     uxQueueMessagesWaiting(semaphore)

/* Event groups */

EventGroupHandle_t xEventGroupCreate(void);
void vEventGroupDelete(EventGroupHandle_t group);
EventBits_t xEventGroupSetBits(EventGroupHandle_t group, EventBits_t bits);
EventBits_t xEventGroupClearBits(EventGroupHandle_t group, EventBits_t bits);
EventBits_t xEventGroupWaitBits(EventGroupHandle_t group, EventBits_t bits, BaseType_t clears,
                                BaseType_t wants_all, TickType_t timeout);
EventBits_t xEventGroupSync(EventGroupHandle_t group, EventBits_t set, EventBits_t bits,
                            TickType_t timeout);
#define xEventGroupCreateStatic(block) xEventGroupCreate()
#define xEventGroupGetBits(group)      xEventGroupClearBits(group, 0)

/* Timers */

TimerHandle_t xTimerCreate(const char *name, TickType_t period, UBaseType_t reloads, void *id,
                           TimerCallbackFunction_t callback);
BaseType_t xTimerStart(TimerHandle_t timer, TickType_t timeout);
BaseType_t xTimerStop(TimerHandle_t timer, TickType_t timeout);
BaseType_t xTimerChangePeriod(TimerHandle_t timer, TickType_t period, TickType_t timeout);
BaseType_t xTimerDelete(TimerHandle_t timer, TickType_t timeout);
BaseType_t xTimerIsTimerActive(TimerHandle_t timer);
TickType_t xTimerGetPeriod(TimerHandle_t timer);
const char *pcTimerGetName(TimerHandle_t timer);
void *pvTimerGetTimerID(TimerHandle_t timer);
void vTimerSetTimerID(TimerHandle_t timer, void *id);
#define xTimerCreateStatic(name, period, reloads, id, callback, block) \
    xTimerCreate(name, period, reloads, id, callback)
#define xTimerReset xTimerStart

/* Calls from an interrupt. A task that one wakes runs as soon as the handler ends. */

BaseType_t xTaskResumeFromISR(TaskHandle_t task);
TickType_t xTaskGetTickCountFromISR(void);
BaseType_t xTaskNotifyAndQueryFromISR(TaskHandle_t task, uint32_t value, eNotifyAction action,
                                      uint32_t *previous, BaseType_t *woken);
BaseType_t xTaskNotifyFromISR(TaskHandle_t task, uint32_t value, eNotifyAction action,
                              BaseType_t *woken);
void vTaskNotifyGiveFromISR(TaskHandle_t task, BaseType_t *woken);
BaseType_t xQueueSendFromISR(QueueHandle_t queue, const void *item, BaseType_t *woken);
BaseType_t xQueueSendToFrontFromISR(QueueHandle_t queue, const void *item, BaseType_t *woken);
BaseType_t xQueueOverwriteFromISR(QueueHandle_t queue, const void *item, BaseType_t *woken);
BaseType_t xQueueReceiveFromISR(QueueHandle_t queue, void *item, BaseType_t *woken);
BaseType_t xQueuePeekFromISR(QueueHandle_t queue, void *item);
UBaseType_t uxQueueMessagesWaitingFromISR(QueueHandle_t queue);
BaseType_t xQueueIsQueueFullFromISR(QueueHandle_t queue);
BaseType_t xSemaphoreGiveFromISR(SemaphoreHandle_t semaphore, BaseType_t *woken);
BaseType_t xSemaphoreTakeFromISR(SemaphoreHandle_t semaphore, BaseType_t *woken);
BaseType_t xEventGroupSetBitsFromISR(EventGroupHandle_t group, EventBits_t bits, BaseType_t *woken);
BaseType_t xEventGroupClearBitsFromISR(EventGroupHandle_t group, EventBits_t bits);
EventBits_t xEventGroupGetBitsFromISR(EventGroupHandle_t group);
BaseType_t xTimerStartFromISR(TimerHandle_t timer, BaseType_t *woken);
BaseType_t xTimerStopFromISR(TimerHandle_t timer, BaseType_t *woken);
BaseType_t xTimerChangePeriodFromISR(TimerHandle_t timer, TickType_t period, BaseType_t *woken);
#define xQueueSendToBackFromISR          xQueueSendFromISR
#define xQueueIsQueueEmptyFromISR(queue) (uxQueueMessagesWaitingFromISR(queue) == 0)
#define uxSemaphoreGetCountFromISR       uxQueueMessagesWaitingFromISR
#define xTimerResetFromISR               xTimerStartFromISR

#ifdef __cplusplus
}
#endif
#endif
