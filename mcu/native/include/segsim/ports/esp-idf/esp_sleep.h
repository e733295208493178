/* Sleep. Only the timer ends a light sleep, and nothing ends a deep one. */
#ifndef SEGSIM_ESP_SLEEP_H
#define SEGSIM_ESP_SLEEP_H

#include "driver/gpio.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    ESP_SLEEP_WAKEUP_UNDEFINED,
    ESP_SLEEP_WAKEUP_ALL,
    ESP_SLEEP_WAKEUP_EXT0,
    ESP_SLEEP_WAKEUP_EXT1,
    ESP_SLEEP_WAKEUP_TIMER,
    ESP_SLEEP_WAKEUP_TOUCHPAD,
    ESP_SLEEP_WAKEUP_ULP,
    ESP_SLEEP_WAKEUP_GPIO,
} esp_sleep_source_t,
    esp_sleep_wakeup_cause_t;

typedef enum { ESP_EXT1_WAKEUP_ALL_LOW, ESP_EXT1_WAKEUP_ANY_HIGH } esp_sleep_ext1_wakeup_mode_t;

esp_err_t esp_sleep_enable_timer_wakeup(uint64_t us);
esp_sleep_wakeup_cause_t esp_sleep_get_wakeup_cause(void);
esp_err_t esp_light_sleep_start(void);
__attribute__((noreturn)) void esp_deep_sleep_start(void);
#define esp_deep_sleep(us)                       ((void)(us), esp_deep_sleep_start())
#define esp_sleep_enable_ext0_wakeup(pin, level) SEGSIM_ACCEPT(pin, level)
#define esp_sleep_enable_ext1_wakeup(pins, mode) SEGSIM_ACCEPT(pins, mode)

#ifdef __cplusplus
}
#endif
#endif
