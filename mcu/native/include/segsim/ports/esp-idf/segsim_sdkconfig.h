/* ESP-IDF's own defaults, for what the project's configuration leaves out. */
#ifndef SEGSIM_SDKCONFIG_H
#define SEGSIM_SDKCONFIG_H

/* The pins that each target has, with pin n in bit n. */
#if defined(CONFIG_IDF_TARGET_ESP32S2) || defined(SEGSIM_HAS_PINS_OF_esp32s2)
#define SEGSIM_SIBLING           "ESP32-S2"
#define SOC_GPIO_VALID_GPIO_MASK 0x7ffffc3fffffULL
#elif defined(CONFIG_IDF_TARGET_ESP32S3) || defined(SEGSIM_HAS_PINS_OF_esp32s3)
#define SEGSIM_SIBLING           "ESP32-S3"
#define SOC_GPIO_VALID_GPIO_MASK 0x1fffffc3fffffULL
#elif defined(CONFIG_IDF_TARGET_ESP32C3) || defined(SEGSIM_HAS_PINS_OF_esp32c3)
#define SEGSIM_SIBLING           "ESP32-C3"
#define SOC_GPIO_VALID_GPIO_MASK 0x3fffffULL
#elif defined(CONFIG_IDF_TARGET_ESP32C6) || defined(SEGSIM_HAS_PINS_OF_esp32c6)
#define SEGSIM_SIBLING           "ESP32-C6"
#define SOC_GPIO_VALID_GPIO_MASK 0x7fffffffULL
#elif defined(CONFIG_IDF_TARGET_ESP32C2) || defined(SEGSIM_HAS_PINS_OF_esp32c2)
#define SEGSIM_SIBLING           "ESP32-C2"
#define SOC_GPIO_VALID_GPIO_MASK 0x1fffffULL
#elif defined(CONFIG_IDF_TARGET_ESP32C5) || defined(SEGSIM_HAS_PINS_OF_esp32c5)
#define SEGSIM_SIBLING           "ESP32-C5"
#define SOC_GPIO_VALID_GPIO_MASK 0x1fffffffULL
#elif defined(CONFIG_IDF_TARGET_ESP32H2) || defined(SEGSIM_HAS_PINS_OF_esp32h2)
#define SEGSIM_SIBLING           "ESP32-H2"
#define SOC_GPIO_VALID_GPIO_MASK 0xfffffffULL
#elif defined(CONFIG_IDF_TARGET_ESP32P4) || defined(SEGSIM_HAS_PINS_OF_esp32p4)
#define SEGSIM_SIBLING           "ESP32-P4"
#define SOC_GPIO_VALID_GPIO_MASK 0x7fffffffffffffULL
#else
#define SOC_GPIO_VALID_GPIO_MASK        0xff0effffffULL
#define SOC_GPIO_VALID_OUTPUT_GPIO_MASK 0x30effffffULL
#endif

/* Unless it is configured otherwise, a library takes the branch for the registers that we have. */
#if !defined(CONFIG_IDF_TARGET_ESP32S2) && !defined(CONFIG_IDF_TARGET_ESP32S3) && \
    !defined(CONFIG_IDF_TARGET_ESP32C3) && !defined(CONFIG_IDF_TARGET_ESP32C6)
#undef CONFIG_IDF_TARGET_ESP32
#define CONFIG_IDF_TARGET_ESP32 1
#endif

#ifndef SOC_GPIO_VALID_OUTPUT_GPIO_MASK
#define SOC_GPIO_VALID_OUTPUT_GPIO_MASK SOC_GPIO_VALID_GPIO_MASK
#endif

#ifndef CONFIG_IDF_TARGET
#define CONFIG_IDF_TARGET "esp32"
#endif

#if !defined(CONFIG_ESP_DEFAULT_CPU_FREQ_MHZ) && defined(CONFIG_ESP32_DEFAULT_CPU_FREQ_MHZ)
#define CONFIG_ESP_DEFAULT_CPU_FREQ_MHZ CONFIG_ESP32_DEFAULT_CPU_FREQ_MHZ
#elif !defined(CONFIG_ESP_DEFAULT_CPU_FREQ_MHZ)
#define CONFIG_ESP_DEFAULT_CPU_FREQ_MHZ 160
#endif

#ifndef CONFIG_LWIP_SNTP_MAX_SERVERS
#define CONFIG_LWIP_SNTP_MAX_SERVERS 1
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

#ifndef CONFIG_ESP_INT_WDT_TIMEOUT_MS
#define CONFIG_ESP_INT_WDT_TIMEOUT_MS 300
#endif

#ifndef CONFIG_LOG_DEFAULT_LEVEL
#define CONFIG_LOG_DEFAULT_LEVEL 3
#endif

#endif
