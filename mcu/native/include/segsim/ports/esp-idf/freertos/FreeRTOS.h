/* FreeRTOS, with ESP-IDF's additions for two cores. */
#ifndef SEGSIM_ESP_FREERTOS_H
#define SEGSIM_ESP_FREERTOS_H

#include "../esp_system.h"

#define configTICK_RATE_HZ CONFIG_FREERTOS_HZ
#include "../../common/segsim_freertos.h"

typedef struct {
    uint32_t owner;
} portMUX_TYPE;

/* clang-format off */
#define portMUX_INITIALIZER_UNLOCKED {0}
/* clang-format on */

#define PRO_CPU_NUM      0
#define APP_CPU_NUM      1
#define tskNO_AFFINITY   0x7fffffff
#define xPortGetCoreID() 0

#define xTaskCreatePinnedToCore(entry, name, stack, argument, priority, task, core) \
    xTaskCreate(entry, name, stack, argument, priority, task)

#endif
