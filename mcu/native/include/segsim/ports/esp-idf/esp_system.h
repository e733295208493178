/* Attributes, busy waits, the cycle counter and other small things of ESP-IDF's. */
#ifndef SEGSIM_ESP_SYSTEM_H
#define SEGSIM_ESP_SYSTEM_H

#include "esp_err.h"
#include "segsim_bits.h"

#ifdef __cplusplus
extern "C" {
#endif

#define ESP_IDF_VERSION_MAJOR                    5
#define ESP_IDF_VERSION_MINOR                    2
#define ESP_IDF_VERSION_PATCH                    0
#define ESP_IDF_VERSION_VAL(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#define ESP_IDF_VERSION                          ESP_IDF_VERSION_VAL(5, 2, 0)

/* These tell the prebuilt library how this program was configured. */
typedef struct segsim_esp_settings {
    uint64_t pins, output_pins;
    uint32_t clock_mhz;
} segsim_esp_settings;

extern segsim_esp_settings segsim_esp;
__attribute__((weak)) segsim_esp_settings segsim_esp = {
    SOC_GPIO_VALID_GPIO_MASK, SOC_GPIO_VALID_OUTPUT_GPIO_MASK, CONFIG_ESP_DEFAULT_CPU_FREQ_MHZ};
#ifdef SEGSIM_SIBLING
__attribute__((weak)) const char *segsim_sibling_mcu = SEGSIM_SIBLING;
#endif

/* The port's other clocks take the C library's names, but segsim's own code needs this one. */
#pragma redefine_extname clock_gettime segsim_clock_gettime

#define RTC_NOINIT_ATTR
#define RTC_IRAM_ATTR
#define NOINLINE_ATTR __attribute__((noinline))
#define IRAM_ATTR
#define DRAM_ATTR
#define RTC_DATA_ATTR
#define FORCE_INLINE_ATTR static inline

#define BIT(n)   (1UL << (n))
#define BIT64(n) (1ULL << (n))

#define ESP_INTR_FLAG_LEVEL1 (1 << 1)
#define ESP_INTR_FLAG_LEVEL2 (1 << 2)
#define ESP_INTR_FLAG_LEVEL3 (1 << 3)
#define ESP_INTR_FLAG_SHARED (1 << 8)
#define ESP_INTR_FLAG_EDGE   (1 << 9)
#define ESP_INTR_FLAG_IRAM   (1 << 10)
#define ESP_INTR_FLAG_LOWMED (ESP_INTR_FLAG_LEVEL1 | ESP_INTR_FLAG_LEVEL2 | ESP_INTR_FLAG_LEVEL3)

void esp_rom_delay_us(uint32_t us);
void ets_delay_us(uint32_t us);
uint32_t esp_rom_get_cpu_ticks_per_us(void);
uint32_t esp_cpu_get_cycle_count(void);
#define xthal_get_ccount() esp_cpu_get_cycle_count()

/* Unlike printf(), it may be called from anywhere. */
__attribute__((format(printf, 1, 2))) int esp_rom_printf(const char *format, ...);
#define ets_printf esp_rom_printf

/* The same numbers on every run. */
uint32_t esp_random(void);

#define esp_get_idf_version()                "v5.2"
#define esp_get_free_heap_size()             UINT32_C(300000)
#define esp_get_minimum_free_heap_size()     esp_get_free_heap_size()
#define heap_caps_get_free_size(kinds)       ((size_t)esp_get_free_heap_size())
#define heap_caps_malloc(size, kinds)        malloc(size)
#define heap_caps_calloc(count, size, kinds) calloc(count, size)
#define heap_caps_free(memory)               free(memory)
#define MALLOC_CAP_8BIT                      (1 << 2)
#define MALLOC_CAP_DMA                       (1 << 3)
#define MALLOC_CAP_INTERNAL                  (1 << 11)
#define MALLOC_CAP_DEFAULT                   (1 << 12)

typedef enum {
    ESP_RST_UNKNOWN,
    ESP_RST_POWERON,
    ESP_RST_EXT,
    ESP_RST_SW,
    ESP_RST_PANIC,
    ESP_RST_INT_WDT,
    ESP_RST_TASK_WDT,
    ESP_RST_WDT,
    ESP_RST_DEEPSLEEP,
    ESP_RST_BROWNOUT,
    ESP_RST_SDIO,
} esp_reset_reason_t;
#define esp_reset_reason() ESP_RST_POWERON

typedef enum { CHIP_ESP32 = 1 } esp_chip_model_t;

typedef struct {
    esp_chip_model_t model;
    uint32_t features;
    uint16_t revision;
    uint8_t cores;
} esp_chip_info_t;

#define CHIP_FEATURE_EMB_FLASH  BIT0
#define CHIP_FEATURE_WIFI_BGN   BIT1
#define CHIP_FEATURE_BLE        BIT4
#define CHIP_FEATURE_BT         BIT5
#define CHIP_FEATURE_IEEE802154 BIT6
void esp_chip_info(esp_chip_info_t *info);
#define esp_flash_get_size(chip, size) SEGSIM_ACCEPT(chip, *(size) = 4 << 20)

/* The firmware stops here, and is not started again. */
__attribute__((noreturn)) void esp_restart(void);
#define esp_register_shutdown_handler(handler)   SEGSIM_ACCEPT(handler, 0)
#define esp_unregister_shutdown_handler(handler) SEGSIM_ACCEPT(handler, 0)

typedef enum { ESP_MAC_WIFI_STA, ESP_MAC_WIFI_SOFTAP, ESP_MAC_BT, ESP_MAC_ETH } esp_mac_type_t;
esp_err_t esp_read_mac(uint8_t *mac, esp_mac_type_t type);
#define esp_efuse_mac_get_default(mac) esp_read_mac(mac, ESP_MAC_WIFI_STA)
#define esp_base_mac_addr_get          esp_efuse_mac_get_default
#define MACSTR                         "%02x:%02x:%02x:%02x:%02x:%02x"
#define MAC2STR(mac)                   (mac)[0], (mac)[1], (mac)[2], (mac)[3], (mac)[4], (mac)[5]

/* newlib has this, and glibc only since 2.38. */
size_t segsim_strlcpy(char *to, const char *from, size_t size);
#if !__GLIBC_PREREQ(2, 38) && !defined(ARDUINO)
#define strlcpy segsim_strlcpy
#endif

#ifdef __cplusplus
}
#endif
#endif
