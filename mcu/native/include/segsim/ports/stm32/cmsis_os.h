/* CMSIS-RTOS 2 on FreeRTOS, and CMSIS-RTOS 1 on that. */
#ifndef CMSIS_OS_H_
#define CMSIS_OS_H_

#include "FreeRTOS.h"

#ifdef __cplusplus
extern "C" {
#endif

#define osWaitForever        0xffffffffU
#define osFlagsWaitAny       0U
#define osFlagsWaitAll       1U
#define osFlagsNoClear       2U
#define osFlagsError         0x80000000U
#define osFlagsErrorTimeout  0xfffffffeU
#define osFlagsErrorResource 0xfffffffdU
#define osMutexRecursive     1U
#define osMutexPrioInherit   2U

typedef enum {
    osOK = 0,
    osError = -1,
    osErrorTimeout = -2,
    osErrorResource = -3,
    osErrorParameter = -4,
    osErrorNoMemory = -5,
    osErrorISR = -6,
    osEventSignal = 0x08,
    osEventMessage = 0x10,
    osEventTimeout = 0x40,
    osErrorOS = 0xff,
} osStatus_t;

#define SEGSIM_EIGHT_PRIORITIES(name) name##1, name##2, name##3, name##4, name##5, name##6, name##7

typedef enum {
    osPriorityNone = 0,
    osPriorityIdle = 1,
    osPriorityLow = 8,
    SEGSIM_EIGHT_PRIORITIES(osPriorityLow),
    osPriorityBelowNormal,
    SEGSIM_EIGHT_PRIORITIES(osPriorityBelowNormal),
    osPriorityNormal,
    SEGSIM_EIGHT_PRIORITIES(osPriorityNormal),
    osPriorityAboveNormal,
    SEGSIM_EIGHT_PRIORITIES(osPriorityAboveNormal),
    osPriorityHigh,
    SEGSIM_EIGHT_PRIORITIES(osPriorityHigh),
    osPriorityRealtime,
    SEGSIM_EIGHT_PRIORITIES(osPriorityRealtime),
} osPriority_t;

typedef enum { osTimerOnce, osTimerPeriodic } osTimerType_t;
typedef void (*osThreadFunc_t)(void *argument), (*osTimerFunc_t)(void *argument);
typedef void *osThreadId_t, *osTimerId_t, *osMutexId_t, *osSemaphoreId_t, *osEventFlagsId_t,
    *osMessageQueueId_t;

typedef struct {
    const char *name;
    uint32_t attr_bits;
    void *cb_mem;
    uint32_t cb_size;
    void *stack_mem;
    uint32_t stack_size;
    osPriority_t priority;
} osThreadAttr_t;

typedef struct {
    const char *name;
    uint32_t attr_bits;
    void *cb_mem;
    uint32_t cb_size;
    void *mq_mem;
    uint32_t mq_size;
} osMessageQueueAttr_t, osTimerAttr_t, osMutexAttr_t, osSemaphoreAttr_t, osEventFlagsAttr_t;

osStatus_t osKernelInitialize(void);
osStatus_t osKernelStart(void);
int32_t osKernelLock(void);
int32_t osKernelUnlock(void);
osStatus_t osDelay(uint32_t ticks);
osStatus_t osDelayUntil(uint32_t tick);
uint32_t osKernelGetTickCount(void);
#define osKernelGetTickFreq() ((uint32_t)configTICK_RATE_HZ)

osThreadId_t osThreadNew(osThreadFunc_t entry, void *argument, const osThreadAttr_t *attributes);
osStatus_t osThreadSetPriority(osThreadId_t thread, osPriority_t priority);
osStatus_t osThreadSuspend(osThreadId_t thread);
osStatus_t osThreadResume(osThreadId_t thread);
osStatus_t osThreadTerminate(osThreadId_t thread);
osStatus_t osThreadYield(void);
uint32_t osThreadFlagsSet(osThreadId_t thread, uint32_t flags);
uint32_t osThreadFlagsWait(uint32_t flags, uint32_t options, uint32_t timeout);
#define osThreadFlagsClear(flags) ulTaskNotifyValueClear(NULL, flags)
#define osThreadFlagsGet()        ulTaskNotifyValueClear(NULL, 0)
#define osThreadGetId()           ((osThreadId_t)xTaskGetCurrentTaskHandle())
#define osThreadExit()            vTaskDelete(NULL)

osMutexId_t osMutexNew(const osMutexAttr_t *attributes);
osStatus_t osMutexAcquire(osMutexId_t id, uint32_t timeout);
osStatus_t osMutexRelease(osMutexId_t id);

osSemaphoreId_t osSemaphoreNew(uint32_t most, uint32_t count, const osSemaphoreAttr_t *attributes);
osStatus_t osSemaphoreAcquire(osSemaphoreId_t semaphore, uint32_t timeout);
osStatus_t osSemaphoreRelease(osSemaphoreId_t semaphore);
#define osSemaphoreGetCount osMessageQueueGetCount

osMessageQueueId_t osMessageQueueNew(uint32_t length, uint32_t item_size,
                                     const osMessageQueueAttr_t *attributes);
osStatus_t osMessageQueuePut(osMessageQueueId_t queue, const void *item, uint8_t priority,
                             uint32_t timeout);
osStatus_t osMessageQueueGet(osMessageQueueId_t queue, void *item, uint8_t *priority,
                             uint32_t timeout);
uint32_t osMessageQueueGetCount(osMessageQueueId_t queue);
uint32_t osMessageQueueGetSpace(osMessageQueueId_t queue);
osStatus_t osMessageQueueReset(osMessageQueueId_t queue);

uint32_t osEventFlagsWait(osEventFlagsId_t group, uint32_t flags, uint32_t options,
                          uint32_t timeout);
#define osEventFlagsNew(attributes) ((void)(attributes), (osEventFlagsId_t)xEventGroupCreate())
uint32_t osEventFlagsSet(osEventFlagsId_t group, uint32_t flags);
uint32_t osEventFlagsClear(osEventFlagsId_t group, uint32_t flags);
uint32_t osEventFlagsGet(osEventFlagsId_t group);

osTimerId_t osTimerNew(osTimerFunc_t callback, osTimerType_t type, void *argument,
                       const osTimerAttr_t *attributes);
osStatus_t osTimerStart(osTimerId_t timer, uint32_t ticks);
osStatus_t osTimerStop(osTimerId_t timer);
#define osTimerIsRunning(timer) \
    ((uint32_t)(!xPortInIsrContext() && xTimerIsTimerActive((TimerHandle_t)(timer))))

/* CMSIS-RTOS 1. Its times are taken for ticks. */

typedef osStatus_t osStatus;
typedef osPriority_t osPriority;
typedef void *osThreadId, *osTimerId, *osMutexId, *osSemaphoreId, *osMessageQId;
typedef StaticTask_t osStaticThreadDef_t;

typedef struct {
    osStatus status;
    union {
        uint32_t v;
        void *p;
        int32_t signals;
    } value;
} osEvent;

typedef struct {
    osThreadFunc_t entry;
    osThreadAttr_t attributes;
} osThreadDef_t;

osThreadId osThreadCreate(const osThreadDef_t *definition, void *argument);
osEvent osSignalWait(int32_t signals, uint32_t timeout);
osStatus osMessagePut(osMessageQId queue, uintptr_t message, uint32_t timeout);
osEvent osMessageGet(osMessageQId queue, uint32_t timeout);

#define osThreadDef(name, entry, priority, instances, stack)             \
    const osThreadDef_t os_thread_def_##name = {(osThreadFunc_t)(entry), \
                                                {#name, 0, NULL, 0, NULL, 4 * (stack), priority}}
#define osThreadStaticDef(name, entry, priority, instances, stack, memory, block) \
    osThreadDef(name, entry, priority, instances, stack)
#define osThread(name)            (&os_thread_def_##name)
#define osMutexDef(name)          const int os_mutex_def_##name = 0
#define osMutex(name)             (&os_mutex_def_##name)
#define osMutexCreate(definition) ((void)(definition), osMutexNew(NULL))
#define osMutexWait               osMutexAcquire
#define osSemaphoreDef(name)      const int os_semaphore_def_##name = 0
#define osSemaphore(name)         (&os_semaphore_def_##name)
#define osSemaphoreCreate(definition, count) \
    ((void)(definition), osSemaphoreNew(count, count, NULL))
#define osSemaphoreWait                     osSemaphoreAcquire
#define osMessageQDef(name, length, type)   const uint32_t os_messageQ_def_##name = length
#define osMessageQ(name)                    (&os_messageQ_def_##name)
#define osMessageCreate(definition, thread) osMessageQueueNew(*(definition), sizeof(void *), NULL)
#define osTimerDef(name, callback) \
    const osTimerFunc_t os_timer_def_##name = (osTimerFunc_t)(callback)
#define osTimer(name)                         (&os_timer_def_##name)
#define osTimerCreate(definition, type, with) osTimerNew(*(definition), type, with, NULL)
#define osSignalSet(thread, signals)          ((int32_t)osThreadFlagsSet(thread, signals))
#define osKernelSysTick()                     osKernelGetTickCount()
#define osSystickHandler()                    ((void)0)

#ifdef __cplusplus
}
#endif
#endif
