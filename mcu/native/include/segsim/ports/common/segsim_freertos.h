/* FreeRTOS's tasks, queues and semaphores. The port's own header sets configTICK_RATE_HZ first. */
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
typedef uint32_t TickType_t, portTickType;
typedef struct vmcu_task *TaskHandle_t, *xTaskHandle;
typedef struct segsim_queue *QueueHandle_t, *SemaphoreHandle_t, *xQueueHandle, *xSemaphoreHandle;
typedef void (*TaskFunction_t)(void *);

/* Tells the prebuilt library how this program was configured. */
#ifdef configTICK_RATE_HZ
__attribute__((weak)) uint32_t segsim_ticks_per_second = configTICK_RATE_HZ;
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

#define tskIDLE_PRIORITY         0
#define configMAX_PRIORITIES     25
#define configMINIMAL_STACK_SIZE 768
#define configASSERT(condition)  assert(condition)
#define pvPortMalloc(size)       malloc(size)
#define vPortFree(memory)        free(memory)

BaseType_t xTaskCreate(TaskFunction_t entry, const char *name, uint32_t stack, void *argument,
                       UBaseType_t priority, TaskHandle_t *task);
void vTaskStartScheduler(void);
void vTaskDelete(TaskHandle_t task);
void vTaskSuspend(TaskHandle_t task);
void vTaskResume(TaskHandle_t task);
void vTaskSuspendAll(void);
BaseType_t xTaskResumeAll(void);
TaskHandle_t xTaskGetCurrentTaskHandle(void);

TickType_t xTaskGetTickCount(void);
void vTaskDelay(TickType_t ticks);
BaseType_t xTaskDelayUntil(TickType_t *previous, TickType_t ticks);
#define xTaskGetTickCountFromISR()       xTaskGetTickCount()
#define vTaskDelayUntil(previous, ticks) ((void)xTaskDelayUntil(previous, ticks))
#define taskYIELD()                      vTaskDelay(0)
#define portYIELD()                      vTaskDelay(0)
#define portYIELD_FROM_ISR(...)          ((void)0)

BaseType_t xTaskNotifyGive(TaskHandle_t task);
uint32_t ulTaskNotifyTake(BaseType_t clears, TickType_t timeout);
#define vTaskNotifyGiveFromISR(task, woken) ((void)(woken), (void)xTaskNotifyGive(task))

void segsim_enter_critical(void);
void segsim_exit_critical(void);
#define portENTER_CRITICAL(...)     segsim_enter_critical()
#define portEXIT_CRITICAL(...)      segsim_exit_critical()
#define portENTER_CRITICAL_ISR(...) segsim_enter_critical()
#define portEXIT_CRITICAL_ISR(...)  segsim_exit_critical()
#define portDISABLE_INTERRUPTS()    segsim_enter_critical()
#define portENABLE_INTERRUPTS()     segsim_exit_critical()
#define taskENTER_CRITICAL(...)     segsim_enter_critical()
#define taskEXIT_CRITICAL(...)      segsim_exit_critical()

QueueHandle_t xQueueCreate(UBaseType_t length, UBaseType_t item_size);
void vQueueDelete(QueueHandle_t queue);
BaseType_t xQueueSend(QueueHandle_t queue, const void *item, TickType_t timeout);
BaseType_t xQueueOverwrite(QueueHandle_t queue, const void *item);
BaseType_t xQueueReceive(QueueHandle_t queue, void *item, TickType_t timeout);
BaseType_t xQueuePeek(QueueHandle_t queue, void *item, TickType_t timeout);
BaseType_t xQueueReset(QueueHandle_t queue);
UBaseType_t uxQueueMessagesWaiting(QueueHandle_t queue);
#define xQueueSendToBack                         xQueueSend
#define xQueueSendFromISR(queue, item, woken)    ((void)(woken), xQueueSend(queue, item, 0))
#define xQueueReceiveFromISR(queue, item, woken) ((void)(woken), xQueueReceive(queue, item, 0))

SemaphoreHandle_t xSemaphoreCreateCounting(UBaseType_t most, UBaseType_t count);
#define xSemaphoreCreateBinary()                xSemaphoreCreateCounting(1, 0)
#define xSemaphoreCreateMutex()                 xSemaphoreCreateCounting(1, 1)
#define vSemaphoreDelete(semaphore)             vQueueDelete(semaphore)
#define xSemaphoreTake(semaphore, timeout)      xQueueReceive(semaphore, NULL, timeout)
#define xSemaphoreGive(semaphore)               xQueueSend(semaphore, NULL, 0)
#define xSemaphoreGiveFromISR(semaphore, woken) xQueueSendFromISR(semaphore, NULL, woken)

#ifdef __cplusplus
}
#endif
#endif
