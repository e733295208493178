/* ESP-IDF's own defaults, for what the project's configuration leaves out. */
#ifndef SEGSIM_SDKCONFIG_H
#define SEGSIM_SDKCONFIG_H

#ifndef CONFIG_IDF_TARGET
#define CONFIG_IDF_TARGET       "esp32"
#define CONFIG_IDF_TARGET_ESP32 1
#endif

#ifndef CONFIG_FREERTOS_HZ
#ifdef ARDUINO
#define CONFIG_FREERTOS_HZ 1000
#else
#define CONFIG_FREERTOS_HZ 100
#endif
#endif

#ifndef CONFIG_FREERTOS_TIMER_TASK_PRIORITY
#define CONFIG_FREERTOS_TIMER_TASK_PRIORITY 1
#endif

#ifndef CONFIG_ESP_TASK_WDT_TIMEOUT_S
#define CONFIG_ESP_TASK_WDT_TIMEOUT_S 5
#endif

#ifndef CONFIG_LOG_DEFAULT_LEVEL
#define CONFIG_LOG_DEFAULT_LEVEL 3
#endif

#endif
