/* What the ESP32's Arduino core adds, ESP-IDF's own calls among it. */
#ifndef HAL_ESP32_HAL_H_
#define HAL_ESP32_HAL_H_

#include "Arduino.h"

#include <driver/gpio.h>
#include <esp_log.h>
#include <esp_sleep.h>
#include <esp_timer.h>
#include <freertos/FreeRTOS.h>
#include <soc/gpio_struct.h>
#include <sys/time.h>
#include <time.h>

#define ESP_ARDUINO_VERSION_MAJOR                    3
#define ESP_ARDUINO_VERSION_MINOR                    0
#define ESP_ARDUINO_VERSION_PATCH                    0
#define ESP_ARDUINO_VERSION_VAL(major, minor, patch) ((major) << 16 | (minor) << 8 | (patch))
#define ESP_ARDUINO_VERSION                          ESP_ARDUINO_VERSION_VAL(3, 0, 0)

#define ARDUINO_RUNNING_CORE 1
#define ARDUINO_ISR_ATTR
#define ICACHE_RAM_ATTR
#define ICACHE_FLASH_ATTR
#define NOP()      _NOP()
#define _min(a, b) ((a) < (b) ? (a) : (b))
#define _max(a, b) ((a) > (b) ? (a) : (b))

/* The core's debug level is "none" unless it is changed. */
#define log_e(...) ((void)0)
#define log_w(...) ((void)0)
#define log_i(...) ((void)0)
#define log_d(...) ((void)0)
#define log_v(...) ((void)0)

#define digitalPinIsValid(pin)   GPIO_IS_VALID_GPIO(pin)
#define digitalPinCanOutput(pin) GPIO_IS_VALID_OUTPUT_GPIO(pin)
#define attachInterruptArg       segsim_attach_interrupt
#define getCpuFrequencyMhz()     esp_rom_get_cpu_ticks_per_us()
#define getXtalFrequencyMhz()    40U
#define getApbFrequency()        80000000U

/* A sketch's memory and radio are not simulated, and of its watchdogs only core 0's is. */
#define enableLoopWDT()   ((void)0)
#define disableLoopWDT()  ((void)0)
#define feedLoopWDT()     ((void)0)
#define disableCore0WDT() ((void)segsim_stop_task_watchdog())
#define disableCore1WDT() ((void)0)
#define psramFound()      false
#define ps_malloc(size)   malloc(size)
#define btStop()          true

#ifdef __cplusplus
extern "C" {
#endif

/* Names something in the report, as only stood in for. It returns true. */
bool segsim_arduino_stand_in(const char *name);

bool setCpuFrequencyMhz(uint32_t mhz);

/* The ADC is linear from 0 V to the supply, whatever its attenuation. */
typedef enum { ADC_0db, ADC_2_5db, ADC_6db, ADC_11db } adc_attenuation_t;
uint32_t analogReadMilliVolts(uint8_t pin);
#define analogSetWidth(bits)                      analogReadResolution(bits)
#define analogSetAttenuation(attenuation)         ((void)(attenuation))
#define analogSetPinAttenuation(pin, attenuation) ((void)(pin), (void)(attenuation))

/* Nothing is touched, the chip is warm, and the DAC and the RMT drive nothing. */
#define touchRead(pin)            (segsim_arduino_stand_in("touch pads"), 70)
#define touchAttachInterrupt(...) ((void)segsim_arduino_stand_in("touch pads"))
#define temperatureRead()         (segsim_arduino_stand_in("the temperature sensor"), 45.0F)
#define dacWrite(...)             segsim_arduino_stand_in("the DAC")
#define rmtInit(...)              segsim_arduino_stand_in("RMT")
#define rmtDeinit(...)            segsim_arduino_stand_in("RMT")
#define rmtWrite(...)             segsim_arduino_stand_in("RMT")
#define neopixelWrite(...)        ((void)segsim_arduino_stand_in("RMT"))
#define rgbLedWrite(...)          ((void)segsim_arduino_stand_in("RMT"))

typedef union {
    __extension__ struct {
        uint32_t duration0 : 15, level0 : 1, duration1 : 15, level1 : 1;
    };
    uint32_t val;
} rmt_data_t;

/* clang-format off */
typedef enum {
    NOTE_C, NOTE_Cs, NOTE_D, NOTE_Eb, NOTE_E, NOTE_F, NOTE_Fs, NOTE_G, NOTE_Gs, NOTE_A, NOTE_Bb,
    NOTE_B, NOTE_MAX,
} note_t;
/* clang-format on */

/* LEDC takes a pin and holds it low. These are the calls of version 2 and of version 3. */
bool ledcAttach(uint8_t pin, uint32_t hertz, uint8_t bits);
bool ledcDetach(uint8_t pin);
bool ledcWrite(uint8_t pin_or_channel, uint32_t duty);
uint32_t ledcRead(uint8_t pin_or_channel);
uint32_t ledcSetup(uint8_t channel, uint32_t hertz, uint8_t bits);
#define ledcAttachChannel(pin, hertz, bits, channel) ledcAttach(pin, hertz, bits)
#define ledcAttachPin(pin, channel)                  ledcAttach(pin, 0, 0)
#define ledcDetachPin(pin)                           ledcDetach(pin)
#define ledcChangeFrequency(channel, hertz, bits)    ledcSetup(channel, hertz, bits)
#define ledcWriteTone(channel, hertz)                ledcSetup(channel, hertz, 10)
#define ledcWriteNote(channel, note, octave)         ledcSetup(channel, 440, 10)
#define ledcFade(pin, from, to, ms)                  ledcWrite(pin, to)

#ifdef __cplusplus
}

extern "C++" {
#include <algorithm>

#include "Client.h"

/* Network time is the scenario's date, taken as UTC. */
void configTime(long offset_s, int daylight_s, const char *server, const char *second = nullptr,
                const char *third = nullptr);
void configTzTime(const char *zone, const char *server, const char *second = nullptr,
                  const char *third = nullptr);
bool getLocalTime(struct tm *now, uint32_t timeout_ms = 5000);

struct EspClass {
    uint32_t getCpuFreqMHz() const { return getCpuFrequencyMhz(); }
    uint32_t getCycleCount() const { return esp_cpu_get_cycle_count(); }
    uint32_t getFreeHeap() const { return esp_get_free_heap_size(); }
    uint32_t getMinFreeHeap() const { return getFreeHeap(); }
    uint32_t getMaxAllocHeap() const { return getFreeHeap(); }
    uint32_t getHeapSize() const { return getFreeHeap(); }
    uint32_t getPsramSize() const { return 0; }
    uint32_t getFreePsram() const { return 0; }
    uint32_t getFlashChipSize() const { return 4 << 20; }
    uint32_t getFlashChipSpeed() const { return 80000000; }
    uint32_t getSketchSize() const { return 1 << 20; }
    uint32_t getFreeSketchSpace() const { return 1 << 20; }
    uint64_t getEfuseMac() const { return 0x010000000002; }
    uint8_t getChipCores() const { return 2; }
    uint16_t getChipRevision() const { return 301; }
    const char *getChipModel() const { return "ESP32-D0WD-V3"; }
    const char *getSdkVersion() const { return esp_get_idf_version(); }
    void restart() const { esp_restart(); }
    void deepSleep(uint64_t us) const { esp_deep_sleep(us); }
};

static const EspClass ESP = {};

/* Hardware timers, as version 2 of the core has them and as version 3 does. They count up. */
struct hw_timer_t;
hw_timer_t *timerBegin(uint8_t number, uint16_t divider, bool counts_up);
hw_timer_t *timerBegin(uint32_t hertz);
void timerEnd(hw_timer_t *timer);
void timerStart(hw_timer_t *timer);
void timerStop(hw_timer_t *timer);
void timerWrite(hw_timer_t *timer, uint64_t ticks);
uint64_t timerRead(hw_timer_t *timer);
double timerReadSeconds(hw_timer_t *timer);
void timerAttachInterrupt(hw_timer_t *timer, void (*handler)(), bool on_edge = true);
void timerAttachInterruptArg(hw_timer_t *timer, void (*handler)(void *), void *argument);
void timerAlarmWrite(hw_timer_t *timer, uint64_t ticks, bool repeats);
void timerAlarmEnable(hw_timer_t *timer);
void timerAlarmDisable(hw_timer_t *timer);
void timerAlarm(hw_timer_t *timer, uint64_t ticks, bool repeats, uint64_t reload);
#define timerRestart(timer)         timerWrite(timer, 0)
#define timerDetachInterrupt(timer) timerAttachInterruptArg(timer, nullptr, nullptr)
#define timerReadMillis(timer)      static_cast<uint64_t>(timerReadSeconds(timer) * 1e3)
#define timerReadMicros(timer)      static_cast<uint64_t>(timerReadSeconds(timer) * 1e6)
}
#endif

#endif
