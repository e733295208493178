/* Power management. The clock stays as it is, and the MCU never sleeps by itself. */
#ifndef SEGSIM_ESP_PM_H
#define SEGSIM_ESP_PM_H

#include "esp_system.h"

typedef struct {
    int max_freq_mhz, min_freq_mhz;
    bool light_sleep_enable;
} esp_pm_config_t, esp_pm_config_esp32_t, esp_pm_config_esp32s3_t, esp_pm_config_esp32c3_t;

typedef enum { ESP_PM_CPU_FREQ_MAX, ESP_PM_APB_FREQ_MAX, ESP_PM_NO_LIGHT_SLEEP } esp_pm_lock_type_t;
typedef struct esp_pm_lock *esp_pm_lock_handle_t;

static inline esp_err_t esp_pm_get_configuration(void *config)
{
    esp_pm_config_t now = {CONFIG_ESP_DEFAULT_CPU_FREQ_MHZ, CONFIG_ESP_DEFAULT_CPU_FREQ_MHZ, false};
    *(esp_pm_config_t *)config = now;
    return ESP_OK;
}

#define esp_pm_configure(config)                       ((void)(config), segsim_esp_stand_in("power management", ESP_OK))
#define esp_pm_lock_create(type, argument, name, lock) SEGSIM_ACCEPT(type, lock)
#define esp_pm_lock_acquire(lock)                      SEGSIM_ACCEPT(lock, 0)
#define esp_pm_lock_release(lock)                      SEGSIM_ACCEPT(lock, 0)
#define esp_pm_lock_delete(lock)                       SEGSIM_ACCEPT(lock, 0)

#endif
