/* FreeRTOS, with the threads and delays of CMSIS-RTOS 2. */
#ifndef CMSIS_OS_H_
#define CMSIS_OS_H_

#define configTICK_RATE_HZ 1000
#include "../common/segsim_freertos.h"

typedef enum { osOK } osStatus_t;
typedef TaskHandle_t osThreadId_t;

typedef enum {
    osPriorityLow = 8,
    osPriorityBelowNormal = 16,
    osPriorityNormal = 24,
    osPriorityAboveNormal = 32,
    osPriorityHigh = 40,
    osPriorityRealtime = 48,
} osPriority_t;

typedef struct {
    const char *name;
    uint32_t stack_size;
    osPriority_t priority;
} osThreadAttr_t;

static inline osStatus_t osKernelInitialize(void)
{
    return osOK;
}

static inline osThreadId_t osThreadNew(TaskFunction_t entry, void *argument,
                                       const osThreadAttr_t *attributes)
{
    TaskHandle_t task;
    xTaskCreate(entry, "", 0, argument, attributes ? attributes->priority : osPriorityNormal,
                &task);
    return task;
}

static inline osStatus_t osDelay(uint32_t ticks)
{
    vTaskDelay(ticks);
    return osOK;
}

#define osKernelStart()        vTaskStartScheduler()
#define osKernelGetTickCount() xTaskGetTickCount()

#endif
