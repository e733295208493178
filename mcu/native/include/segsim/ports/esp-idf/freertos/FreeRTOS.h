/* FreeRTOS as ESP-IDF configures it, with its additions for two cores. */
#ifndef SEGSIM_ESP_FREERTOS_H
#define SEGSIM_ESP_FREERTOS_H

#include "../esp_system.h"

#ifdef CONFIG_FREERTOS_UNICORE
#define portNUM_PROCESSORS 1
#else
#define portNUM_PROCESSORS 2
#endif

/* A sketch runs on the last core, and app_main() on the first. */
#ifdef ARDUINO
#define SEGSIM_MAIN_CORE (portNUM_PROCESSORS - 1)
#else
#define SEGSIM_MAIN_CORE 0
#endif

/* Arduino's builds are configured so. On a single core, its loop() rests by itself. */
#if defined(CONFIG_ESP_TASK_WDT_PANIC) || SEGSIM_MAIN_CORE != 0
#define SEGSIM_WATCHDOG_PANICS true
#else
#define SEGSIM_WATCHDOG_PANICS false
#endif

#ifdef CONFIG_COMPILER_OPTIMIZATION_ASSERTIONS_DISABLE
#define SEGSIM_RTOS_ASSERTS false
#else
#define SEGSIM_RTOS_ASSERTS true
#endif

/* At least. The first ESP32 saves its floating-point unit too. */
#ifndef SEGSIM_SIBLING
#define SEGSIM_CONTEXT_BYTES 272
#else
#define SEGSIM_CONTEXT_BYTES 144
#endif

#define configTICK_RATE_HZ       CONFIG_FREERTOS_HZ
#define configMAX_PRIORITIES     25
#define configMINIMAL_STACK_SIZE 1536
#define configNUM_CORES          portNUM_PROCESSORS

#define SEGSIM_RTOS_SETTINGS                                                               \
    configTICK_RATE_HZ, configMAX_PRIORITIES, CONFIG_FREERTOS_TIMER_TASK_PRIORITY,         \
        portNUM_PROCESSORS, SEGSIM_MAIN_CORE, CONFIG_ESP_TASK_WDT_TIMEOUT_S, true, true,   \
        SEGSIM_WATCHDOG_PANICS, CONFIG_ESP_INT_WDT_TIMEOUT_MS, SEGSIM_RTOS_ASSERTS, false, \
        SEGSIM_CONTEXT_BYTES, 0
#include "../../common/segsim_freertos.h"

typedef uint8_t StackType_t;
typedef segsim_spinlock portMUX_TYPE;

/* clang-format off */
#define portMUX_INITIALIZER_UNLOCKED {0, 0}
/* clang-format on */
#define portMUX_INITIALIZE(lock)  ((lock)->count = 0)
#define spinlock_initialize(lock) portMUX_INITIALIZE(lock)

#define PRO_CPU_NUM 0
#define APP_CPU_NUM 1

#define portENTER_CRITICAL(lock)      segsim_enter_critical(lock)
#define portEXIT_CRITICAL(lock)       segsim_exit_critical(lock)
#define portENTER_CRITICAL_ISR(lock)  segsim_enter_critical(lock)
#define portEXIT_CRITICAL_ISR(lock)   segsim_exit_critical(lock)
#define portENTER_CRITICAL_SAFE(lock) segsim_enter_critical(lock)
#define portEXIT_CRITICAL_SAFE(lock)  segsim_exit_critical(lock)
#define taskENTER_CRITICAL(lock)      segsim_enter_critical(lock)
#define taskEXIT_CRITICAL(lock)       segsim_exit_critical(lock)
#define taskENTER_CRITICAL_ISR(lock)  segsim_enter_critical(lock)
#define taskEXIT_CRITICAL_ISR(lock)   segsim_exit_critical(lock)

#endif
