/* The task watchdog only watches core 0's idle task, and only as it is set up at boot. */
#ifndef SEGSIM_ESP_TASK_WDT_H
#define SEGSIM_ESP_TASK_WDT_H

#include "freertos/FreeRTOS.h"

typedef struct {
    uint32_t timeout_ms, idle_core_mask;
    bool trigger_panic;
} esp_task_wdt_config_t;

#define esp_task_wdt_init(...)           segsim_stop_task_watchdog()
#define esp_task_wdt_reconfigure(config) ((void)(config), segsim_stop_task_watchdog())
#define esp_task_wdt_deinit()            segsim_stop_task_watchdog()
#define esp_task_wdt_add(task)           SEGSIM_ACCEPT(task, 0)
#define esp_task_wdt_delete(task)        ((void)(task), segsim_stop_task_watchdog())
#define esp_task_wdt_reset()             ESP_OK

#endif
