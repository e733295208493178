/* The task watchdog's settings, which change nothing: it never resets the MCU. */
#ifndef SEGSIM_ESP_TASK_WDT_H
#define SEGSIM_ESP_TASK_WDT_H

#include "freertos/FreeRTOS.h"

typedef struct {
    uint32_t timeout_ms, idle_core_mask;
    bool trigger_panic;
} esp_task_wdt_config_t;

#define esp_task_wdt_init(...)           ESP_OK
#define esp_task_wdt_reconfigure(config) SEGSIM_ACCEPT(config, 0)
#define esp_task_wdt_deinit()            ESP_OK
#define esp_task_wdt_add(task)           SEGSIM_ACCEPT(task, 0)
#define esp_task_wdt_delete(task)        SEGSIM_ACCEPT(task, 0)
#define esp_task_wdt_reset()             ESP_OK

#endif
