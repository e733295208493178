/* FreeRTOS as the project configures it, or else as STM32CubeMX does. */
#ifndef SEGSIM_STM32_FREERTOS_H
#define SEGSIM_STM32_FREERTOS_H

#include <stdint.h>

#if __has_include("FreeRTOSConfig.h")
#include "FreeRTOSConfig.h"
#endif

#if defined(configASSERT) || !__has_include("FreeRTOSConfig.h")
#define SEGSIM_RTOS_ASSERTS true
#else
#define SEGSIM_RTOS_ASSERTS false
#endif

#if defined(configLIBRARY_MAX_SYSCALL_INTERRUPT_PRIORITY)
#define SEGSIM_MOST_URGENT_LEVEL configLIBRARY_MAX_SYSCALL_INTERRUPT_PRIORITY
#elif defined(configMAX_SYSCALL_INTERRUPT_PRIORITY)
#define SEGSIM_MOST_URGENT_LEVEL ((configMAX_SYSCALL_INTERRUPT_PRIORITY) >> 4)
#else
#define SEGSIM_MOST_URGENT_LEVEL 5
#endif

#define SEGSIM_CONTEXT_WORDS 16

#ifndef configTICK_RATE_HZ
#define configTICK_RATE_HZ 1000
#endif
#ifndef configMAX_PRIORITIES
#define configMAX_PRIORITIES 56
#endif
#ifndef configTIMER_TASK_PRIORITY
#define configTIMER_TASK_PRIORITY 2
#endif
#ifndef configUSE_PREEMPTION
#define configUSE_PREEMPTION 1
#endif
#ifndef configUSE_TIME_SLICING
#define configUSE_TIME_SLICING 1
#endif
#ifndef configMINIMAL_STACK_SIZE
#define configMINIMAL_STACK_SIZE 128
#endif

#define SEGSIM_RTOS_SETTINGS                                                               \
    configTICK_RATE_HZ, configMAX_PRIORITIES, configTIMER_TASK_PRIORITY, 1, 0, 0,          \
        configUSE_PREEMPTION, configUSE_TIME_SLICING, false, 0, SEGSIM_RTOS_ASSERTS, true, \
        SEGSIM_CONTEXT_WORDS, SEGSIM_MOST_URGENT_LEVEL
#include "../common/segsim_freertos.h"

typedef uint32_t StackType_t;

#define portENTER_CRITICAL()             segsim_enter_task_critical()
#define portEXIT_CRITICAL()              segsim_exit_critical(NULL)
#define taskENTER_CRITICAL()             segsim_enter_task_critical()
#define taskEXIT_CRITICAL()              segsim_exit_critical(NULL)
#define taskENTER_CRITICAL_FROM_ISR()    (segsim_enter_critical(NULL), (UBaseType_t)0)
#define taskEXIT_CRITICAL_FROM_ISR(mask) ((void)(mask), segsim_exit_critical(NULL))
#define xPortIsInsideInterrupt()         xPortInIsrContext()

/* The scheduler keeps its own tick. */
#ifndef xPortSysTickHandler
#define xPortSysTickHandler() ((void)0)
#endif

#endif
