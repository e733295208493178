/* Attributes, busy waits, the cycle counter and other small things of ESP-IDF's. */
#ifndef SEGSIM_ESP_SYSTEM_H
#define SEGSIM_ESP_SYSTEM_H

#include "esp_err.h"

#ifdef __cplusplus
extern "C" {
#endif

#define ESP_IDF_VERSION_MAJOR                    5
#define ESP_IDF_VERSION_MINOR                    2
#define ESP_IDF_VERSION_PATCH                    0
#define ESP_IDF_VERSION_VAL(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#define ESP_IDF_VERSION                          ESP_IDF_VERSION_VAL(5, 2, 0)

#define IRAM_ATTR
#define DRAM_ATTR
#define RTC_DATA_ATTR
#define FORCE_INLINE_ATTR static inline

#define BIT(n)   (1UL << (n))
#define BIT64(n) (1ULL << (n))
#define BIT0     0x01
#define BIT1     0x02
#define BIT2     0x04
#define BIT3     0x08
#define BIT4     0x10
#define BIT5     0x20
#define BIT6     0x40
#define BIT7     0x80

#define ESP_INTR_FLAG_LEVEL1 (1 << 1)
#define ESP_INTR_FLAG_EDGE   (1 << 9)
#define ESP_INTR_FLAG_IRAM   (1 << 10)

void esp_rom_delay_us(uint32_t us);
void ets_delay_us(uint32_t us);
uint32_t esp_rom_get_cpu_ticks_per_us(void);
uint32_t esp_cpu_get_cycle_count(void);
#define xthal_get_ccount() esp_cpu_get_cycle_count()
#define esp_rom_printf     printf
#define ets_printf         printf

/* The same numbers on every run. */
uint32_t esp_random(void);

#define esp_get_idf_version()    "v5.2"
#define esp_get_free_heap_size() UINT32_C(300000)

#ifdef __cplusplus
}
#endif
#endif
