/* Earle Philhower's arduino-pico, on an RP2040. */
#include <math.h>

#include "mcu/native/arduino/cores/waits.h"

/* The SDK spins through this much of a sleep, and leaves the rest to an alarm's interrupt. */
enum { SPIN_US = 6 };

/* The pin's mode is INPUT_PULLUP or INPUT_PULLDOWN. */
enum { PULLED_INPUT = CORE_MARK };

#define EVERY_FOURTH(first) (UINT64_C(0x11111111) << (first) & (CORE_PIN(30) - 1))
#define SPI0_PINS           UINT64_C(0x00ff00ff)

static unsigned pin_mode(uint8_t mode)
{
    static const unsigned modes[] = {0, VMCU_OUTPUT, VMCU_PULL_UP, CORE_PULL_DOWN};
    return mode < 4 ? modes[mode] : mode < 8 ? VMCU_OUTPUT : CORE_BAD_MODE;
}

/* Each mode begins with gpio_init(), which clears the latch. An output keeps its pull. */
static void set_mode(int pin, unsigned mode, uint64_t site)
{
    unsigned mask = VMCU_MODE | VMCU_LATCH | PULLED_INPUT;
    if (mode & VMCU_OUTPUT)
        mask &= ~(unsigned)VMCU_PULL_UP;
    else if (mode & (VMCU_PULL_UP | CORE_PULL_DOWN))
        mode |= mode & VMCU_PULL_UP ? PULLED_INPUT : PULLED_INPUT | VMCU_LATCH;
    segsim_vmcu_set_pin(pin, mask, mode, site);
}

/* A write takes the pin from any peripheral. On a pulled input, it drives against the pull. */
static void write_pin(int pin, bool high, uint64_t site)
{
    unsigned flags = segsim_vmcu_pin_flags(pin);
    if (flags & PULLED_INPUT)
        segsim_vmcu_set_pin(pin, VMCU_PERIPHERAL | VMCU_OUTPUT,
                            high == ((flags & VMCU_LATCH) != 0) ? VMCU_OUTPUT : 0, site);
    else
        segsim_vmcu_set_pin(pin, VMCU_PERIPHERAL | VMCU_LATCH, high ? VMCU_LATCH : 0, site);
}

static void sleep_for(uint64_t us, const char *call, uint64_t site)
{
    static vmcu_cost read_cost = {.what = "sleep_us()'s own work", .cycles = {40, 120}};
    if (us > SPIN_US)
        segsim_arduino_need_interrupts(call, site);
    if (us > 0)
        segsim_arduino_await_counter(us, &read_cost);
}

static void delay_ms(uint32_t ms, uint64_t site)
{
    sleep_for(ms * UINT64_C(1000), "delay()", site);
}

static void delay_microseconds(uint32_t us, uint64_t site)
{
    sleep_for(us, "delayMicroseconds() of over 6 us", site);
}

static double wire_rate(uint32_t wanted_hertz)
{
    return wanted_hertz;
}

static double spi_rate(double wanted_hertz, int sck)
{
    (void)sck;
    return segsim_vmcu.hertz / (2 * ceil(segsim_vmcu.hertz / (2 * wanted_hertz)));
}

static const core_route wire_routes[] = {
    {EVERY_FOURTH(1), EVERY_FOURTH(0)}, {EVERY_FOURTH(3), EVERY_FOURTH(2)}, {0}};

static const core_route spi_routes[] = {
    {EVERY_FOURTH(2) & SPI0_PINS, EVERY_FOURTH(3) & SPI0_PINS},
    {EVERY_FOURTH(2) & ~SPI0_PINS, EVERY_FOURTH(3) & ~SPI0_PINS},
    {0},
};

/* clang-format off */
core_rules segsim_pico_core = {
    .name = "arduino-pico",
    .constants = {
        .pin_mode = pin_mode,
        .interrupt_events = {VMCU_LOW_LEVEL, VMCU_HIGH_LEVEL, VMCU_FALLING | VMCU_RISING,
                             VMCU_FALLING, VMCU_RISING},
    },
    .pins = {
        .set_mode = set_mode, .write = write_pin,
        .mode_cost = CORE_GPIO_COST("pinMode()", 80, 300),
        .write_cost = CORE_GPIO_COST("digitalWrite()", 40, 140),
        .read_cost = CORE_GPIO_COST("digitalRead()", 10, 40),
        .analog_bits = 10, .conversion_ps = SEGSIM_US(2),
    },
    .time = {segsim_arduino_counter_millis, segsim_arduino_counter_micros, delay_ms,
             delay_microseconds, NULL},
    .interrupts = {.masking_nests = true},
    .wire = {
        .buffer_bytes = 256, .rate = wire_rate, .routes = wire_routes,
        .second_scl = 27, .second_sda = 26, .results = {0, 4, 4, 5},
        .pulls_up = true, .begins_once = true, .keeps_early_rate = true,
    },
    .spi = {
        .usual_hertz = 4000000, .rate = spi_rate, .routes = spi_routes,
        .second_sck = 14, .second_miso = 12, .second_mosi = 15, .second_ss = 13,
        .transfer_cost = {.what = "SPI.transfer()'s own work", .cycles = {50, 200}},
        .needs_transaction = true,
    },
    .serial = {.output_bytes = 32, .input_bytes = 256, .is_usb = true},
    .panics_at_bad_route = true, .has_second_core = true,
};
/* clang-format on */
