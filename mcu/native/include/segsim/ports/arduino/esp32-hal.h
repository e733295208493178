/* What the ESP32's Arduino core adds, ESP-IDF's own calls among it. */
#ifndef HAL_ESP32_HAL_H_
#define HAL_ESP32_HAL_H_

#include "Arduino.h"

#include <driver/gpio.h>
#include <esp_log.h>
#include <esp_timer.h>
#include <freertos/FreeRTOS.h>

#define ARDUINO_ISR_ATTR
#define ICACHE_RAM_ATTR
#define ICACHE_FLASH_ATTR
#define NOP() _NOP()

/* The core's debug level is "none" unless it is changed. */
#define log_e(...) ((void)0)
#define log_w(...) ((void)0)
#define log_i(...) ((void)0)
#define log_d(...) ((void)0)
#define log_v(...) ((void)0)

#define getCpuFrequencyMhz() esp_rom_get_cpu_ticks_per_us()

#ifdef __cplusplus
struct EspClass {
    uint32_t getCpuFreqMHz() const { return getCpuFrequencyMhz(); }
    uint32_t getCycleCount() const { return esp_cpu_get_cycle_count(); }
    uint32_t getFreeHeap() const { return esp_get_free_heap_size(); }
};

static const EspClass ESP = {};

/* Hardware timers, as version 2 of the core has them and as version 3 does. */
struct hw_timer_t;
hw_timer_t *timerBegin(uint8_t number, uint16_t divider, bool counts_up);
hw_timer_t *timerBegin(uint32_t hertz);
void timerAttachInterrupt(hw_timer_t *timer, void (*handler)(), bool on_edge = true);
void timerAlarmWrite(hw_timer_t *timer, uint64_t ticks, bool repeats);
void timerAlarmEnable(hw_timer_t *timer);
void timerAlarmDisable(hw_timer_t *timer);
void timerAlarm(hw_timer_t *timer, uint64_t ticks, bool repeats, uint64_t reload);
#define timerEnd(timer) timerAlarmDisable(timer)
#endif

#endif
