/* Espressif's arduino-esp32 3. */
#include <math.h>

#include "mcu/native/arduino/cores/waits.h"
#include "mcu/native/esp_idf/pads.h"

#define BUS_HERTZ 80e6
#define ADC2_PINS UINT64_C(0x0e00f015) /* 0, 2, 4, 12 to 15 and 25 to 27 */

/* A board holds it high, or it would not boot. */
enum { BOOT_BUTTON_PIN = 0 };

/* The pin's latch is high from a digitalWrite() that came before its pinMode(). */
enum { WRITTEN_EARLY = CORE_MARK };

static unsigned pin_mode(uint8_t mode)
{
    if (mode >= 0x20)
        return VMCU_DEAF;
    return (mode & 0x01 ? 0 : VMCU_DEAF) | (mode & 0x02 ? VMCU_OUTPUT : 0) |
           (mode & 0x04 ? VMCU_PULL_UP : 0) | (mode & 0x08 ? CORE_PULL_DOWN : 0) |
           (mode & 0x10 ? VMCU_OPEN_DRAIN : 0);
}

/* A divider is the clock register's value. The named ones give an AVR's rates. */
static double spi_divisor(uint32_t divider)
{
    unsigned of_bus = divider >> 31 ? 1 : ((divider >> 18) + 1) * ((divider >> 12 & 0x3f) + 1);
    return of_bus * 16e6 / BUS_HERTZ;
}

static void set_mode(int pin, unsigned mode, uint64_t site)
{
    if (segsim_vmcu.profile->input_only_pins >> pin & 1) {
        if (mode & VMCU_OUTPUT) {
            segsim_vmcu_report(SEGSIM_MISSING_SETUP, site, "pinMode(%d, OUTPUT) did nothing: %s",
                               pin, segsim_vmcu.profile->input_only_advice);
            return;
        }
        mode &= ~(unsigned)VMCU_PULL_UP;
    }
    if (pin == BOOT_BUTTON_PIN)
        mode |= VMCU_PULL_UP;
    segsim_esp_claim_pad(pin, site);
    segsim_vmcu_set_pin(pin, VMCU_MODE, mode, site);
}

/*
 * Version 2, which PlatformIO still installs, takes a write before pinMode(), and version 3 does
 * not. The write is taken, and reported once the sketch makes an edge that rests on it.
 */
static void write_pin(int pin, bool high, uint64_t site)
{
    unsigned flags = segsim_vmcu_pin_flags(pin);
    if (flags & WRITTEN_EARLY && flags & VMCU_OUTPUT && !high && segsim_vmcu_is_bus_pin(pin))
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site,
                           "pin %d is high only from a digitalWrite() before its pinMode(), which "
                           "arduino-esp32 3 ignores; write it again after pinMode()",
                           pin);
    unsigned level = flags & CORE_HAS_MODE ? VMCU_LATCH : VMCU_LATCH | WRITTEN_EARLY;
    segsim_vmcu_set_pin(pin, VMCU_LATCH | WRITTEN_EARLY, high ? level : 0, site);
}

static void delay_ms(uint32_t ms, uint64_t site)
{
    if (segsim_arduino_has_started())
        segsim_arduino_await_ticks(ms, site);
    else if (ms > 0)
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site,
                           "delay(%u) did not wait, and may crash a real ESP32: it needs the "
                           "scheduler, which starts after global constructors",
                           ms);
}

static void delay_microseconds(uint32_t us, uint64_t site)
{
    static vmcu_cost read_cost = {.what = "delayMicroseconds()'s own work", .cycles = {60, 240}};
    (void)site;
    segsim_arduino_await_counter(us, &read_cost);
}

static double wire_rate(uint32_t wanted_hertz)
{
    return fmin(wanted_hertz, 1e6);
}

static double spi_clock(int sck)
{
    (void)sck;
    return 16e6;
}

static double spi_rate(double wanted_hertz, int sck)
{
    (void)sck;
    return BUS_HERTZ / ceil(BUS_HERTZ / wanted_hertz);
}

/* clang-format off */
core_rules segsim_esp32_core = {
    .name = "arduino-esp32",
    .constants = {
        .pin_mode = pin_mode, .spi_divisor = spi_divisor,
        .interrupt_events = {0, VMCU_RISING, VMCU_FALLING, VMCU_FALLING | VMCU_RISING,
                             VMCU_LOW_LEVEL, VMCU_HIGH_LEVEL},
    },
    .pins = {
        .set_mode = set_mode, .write = write_pin, .claim = segsim_esp_claim_pad,
        .mode_cost = CORE_GPIO_COST("pinMode()", 240, 2400),
        .write_cost = CORE_GPIO_COST("digitalWrite()", 12, 48),
        .read_cost = CORE_GPIO_COST("digitalRead()", 12, 48),
        .more_analog = ADC2_PINS, .analog_bits = 12, .conversion_ps = SEGSIM_US(10),
        .shift_reads_first = true,
    },
    .time = {segsim_arduino_counter_millis, segsim_arduino_counter_micros, delay_ms,
             delay_microseconds, NULL},
    .wire = {
        .buffer_bytes = 128, .rate = wire_rate, .second_scl = -1, .second_sda = -1,
        .results = {0, 2, 2, 5}, .pulls_up = true, .begins_once = true,
        .needs_interrupts = true, .defers_write = true, .locks = true,
    },
    .spi = {
        .usual_hertz = 1000000, .rate = spi_rate, .divided_hertz = spi_clock,
        .second_sck = 14, .second_miso = 12, .second_mosi = 13, .second_ss = 15,
        .transfer_cost = {.what = "SPI.transfer()'s own work", .cycles = {60, 480}},
        .streams_buffers = true, .begin_resets_format = true, .begins_once = true, .locks = true,
    },
    .serial = {.output_bytes = 128, .input_bytes = 256},
};
/* clang-format on */
