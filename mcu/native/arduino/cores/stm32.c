/* STMicroelectronics' stm32duino 2, on an STM32F103 or an STM32F4x1. */
#include "mcu/native/arduino/cores/waits.h"

#define PA(n) CORE_PIN(n)
#define PB(n) CORE_PIN(16 + (n))
#define PC(n) CORE_PIN(32 + (n))

static unsigned pin_mode(uint8_t mode)
{
    static const unsigned modes[] = {
        0, VMCU_OUTPUT, VMCU_PULL_UP, CORE_PULL_DOWN, VMCU_DEAF, VMCU_OUTPUT | VMCU_OPEN_DRAIN};
    return mode < sizeof modes / sizeof *modes ? modes[mode] : CORE_BAD_MODE;
}

/* On an F1, the latch of an input that has a pull says which way it pulls. */
enum { PULLED_INPUT = CORE_MARK };

static void set_f1_mode(int pin, unsigned mode, uint64_t site)
{
    unsigned mask = VMCU_MODE | PULLED_INPUT;
    if (mode & (VMCU_PULL_UP | CORE_PULL_DOWN) && !(mode & VMCU_OUTPUT)) {
        mask |= VMCU_LATCH;
        mode |= mode & VMCU_PULL_UP ? PULLED_INPUT | VMCU_LATCH : PULLED_INPUT;
    }
    segsim_vmcu_set_pin(pin, mask, mode, site);
}

static void write_f1_pin(int pin, bool high, uint64_t site)
{
    unsigned pull = segsim_vmcu_pin_flags(pin) & PULLED_INPUT ? VMCU_PULL_UP : 0;
    segsim_vmcu_set_pin(pin, VMCU_LATCH | pull, high ? ~0U : 0, site);
}

static void set_f4_mode(int pin, unsigned mode, uint64_t site)
{
    segsim_vmcu_set_pin(pin, VMCU_MODE, mode, site);
}

static void write_f4_pin(int pin, bool high, uint64_t site)
{
    segsim_vmcu_set_pin(pin, VMCU_LATCH, high ? VMCU_LATCH : 0, site);
}

static segsim_ps tick_ps(void)
{
    return SEGSIM_MS(1);
}

static uint64_t read_millis(void)
{
    return segsim_arduino_read_ticks(SEGSIM_MS(1)).counted;
}

static uint64_t read_micros(void)
{
    core_ticks ticks = segsim_arduino_read_ticks(SEGSIM_US(1));
    return ticks.counted * 1000 + ticks.within_ps / SEGSIM_US(1);
}

/* It counts the core's cycles. */
static void delay_microseconds(uint32_t us, uint64_t site)
{
    static vmcu_cost cost = {.what = "delayMicroseconds()'s own work", .cycles = {6, 30}};
    (void)site;
    segsim_vmcu_pay(&cost);
    segsim_vmcu_delay(us, SEGSIM_US(1));
}

/* It rounds up to a standard rate. */
static double wire_rate(uint32_t wanted_hertz)
{
    return wanted_hertz <= 100000 ? 100e3 : wanted_hertz <= 400000 ? 400e3 : 1e6;
}

static const core_route f1_wire_routes[] = {{PB(6), PB(7)}, {PB(8), PB(9)}, {PB(10), PB(11)}, {0}};
static const core_route f1_spi_routes[] = {{PA(5), PA(7)}, {PB(3), PB(5)}, {PB(13), PB(15)}, {0}};

static const core_route f4_wire_routes[] = {
    {PB(6) | PB(8), PB(7) | PB(9)}, {PB(10), PB(3) | PB(9)}, {PA(8), PB(4) | PB(8) | PC(9)}, {0}};
static const core_route f4_spi_routes[] = {{PA(5) | PB(3), PA(7) | PB(5)},
                                           {PB(10) | PB(13), PB(15) | PC(3)},
                                           {PC(10), PB(5) | PC(12)},
                                           {0}};

/* All but SPI1 are on the slower bus. */
static double spi_clock(int sck)
{
    return segsim_arduino_pin_is_in(PB(10) | PB(13) | PC(10), sck) ? segsim_vmcu.hertz / 2
                                                                   : segsim_vmcu.hertz;
}

static double spi_rate(double wanted_hertz, int sck)
{
    return segsim_arduino_halve(spi_clock(sck), wanted_hertz, 8);
}

/* clang-format off */
#define STM32_CORE(core_name, series) { \
    .name = (core_name), \
    .constants = { \
        .pin_mode = pin_mode, \
        .interrupt_events = {VMCU_LOW_LEVEL, VMCU_HIGH_LEVEL, VMCU_FALLING | VMCU_RISING, \
                             VMCU_FALLING, VMCU_RISING}, \
    }, \
    .pins = { \
        .set_mode = set_##series##_mode, .write = write_##series##_pin, \
        .mode_cost = CORE_GPIO_COST("pinMode()", 150, 600), \
        .write_cost = CORE_GPIO_COST("digitalWrite()", 20, 90), \
        .read_cost = CORE_GPIO_COST("digitalRead()", 20, 90), \
        .analog_bits = 10, .conversion_ps = SEGSIM_US(50), .takes_channels = true, \
    }, \
    .time = {read_millis, read_micros, segsim_arduino_await_ticks, delay_microseconds, tick_ps}, \
    .interrupts = {.core_goes_first = true, .edges_only = true}, \
    .wire = { \
        .buffer_bytes = CORE_WIRE_BYTES, .rate = wire_rate, .routes = series##_wire_routes, \
        .second_scl = 16 + 10, .second_sda = 16 + 11, .results = {0, 3, 3, 4}, \
        .needs_interrupts = true, \
    }, \
    .spi = { \
        .usual_hertz = 4000000, .rate = spi_rate, .divided_hertz = spi_clock, \
        .routes = series##_spi_routes, \
        .second_sck = 16 + 13, .second_miso = 16 + 14, .second_mosi = 16 + 15, .second_ss = 16 + 12, \
        .transfer_cost = {.what = "SPI.transfer()'s own work", .cycles = {30, 120}}, \
        .begin_resets_format = true, .begin_resets_rate = true, .transaction_begins = true, \
        .setting_begins = true, \
    }, \
    .serial = {.output_bytes = 64, .input_bytes = 63}, .eeprom_bytes = 1024, \
}
/* clang-format on */

core_rules segsim_stm32f1_core = STM32_CORE("stm32duino", f1);
core_rules segsim_stm32f4_core = STM32_CORE("stm32duino for F4", f4);
