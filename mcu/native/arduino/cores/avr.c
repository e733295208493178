/* The Arduino AVR core 1.8 on an ATmega328P, as the IDE builds it, with -flto. */
#include "mcu/native/arduino/cores/waits.h"
#include "mcu/native/virtual_mcu/tasks.h"
#include "support/times.h"

/* Timer 0 counts every 64 cycles, and its overflow is the tick. */
enum { COUNT_CYCLES = 64, TICK_CYCLES = 256 * COUNT_CYCLES };

/* Once round delay()'s inner loop, which takes a millisecond off what is left. */
enum { DELAY_TURN_CYCLES = 80 };

static unsigned pin_mode(uint8_t mode)
{
    return mode == 0 ? 0 : mode == 2 ? VMCU_PULL_UP : VMCU_OUTPUT;
}

static double spi_divisor(uint32_t divider)
{
    static const uint8_t divisors[] = {4, 16, 64, 128, 2, 8, 32, 64};
    return divisors[divider % 8];
}

/* One bit is an output's level and an input's pull-up. */
static void set_mode(int pin, unsigned mode, uint64_t site)
{
    if (mode & VMCU_OUTPUT)
        segsim_vmcu_set_pin(pin, VMCU_OUTPUT | VMCU_OPEN_DRAIN, mode, site);
    else
        segsim_vmcu_set_pin(pin, VMCU_OUTPUT | VMCU_LATCH | VMCU_PULL_UP,
                            mode & VMCU_PULL_UP ? VMCU_LATCH | VMCU_PULL_UP : 0, site);
}

static void write_pin(int pin, bool high, uint64_t site)
{
    segsim_vmcu_set_pin(pin, VMCU_LATCH | VMCU_PULL_UP, high ? ~0U : 0, site);
}

static segsim_ps tick_ps(void)
{
    return segsim_vmcu_cycles(TICK_CYCLES);
}

/* A tick is 1.024 ms, so now and then this goes up by 2. */
static uint64_t read_millis(void)
{
    uint64_t ticks = segsim_arduino_read_ticks(tick_ps()).counted;
    return segsim_arduino_has_started() ? ticks * tick_ps() / SEGSIM_MS(1) : 0;
}

static uint64_t read_micros(void)
{
    segsim_ps count_ps = segsim_vmcu_cycles(COUNT_CYCLES);
    core_ticks ticks = segsim_arduino_read_ticks(count_ps);
    uint64_t counts = (ticks.counted + ticks.pending) * 256 + ticks.within_ps / count_ps;
    return segsim_arduino_has_started() ? counts * count_ps / SEGSIM_US(1) : 0;
}

/* With its interrupt blocked, micros() steps back at the second tick, and that ends the wait. */
static void delay_ms(uint32_t ms, uint64_t site)
{
    if (ms > 0 && !segsim_arduino_has_started())
        segsim_vmcu_hang(site, "delay() never returns: its timer is started by the core's init(), "
                               "which follows global constructors");
    segsim_ps start_ps = segsim_vmcu.now_ps, end_ps = segsim_vmcu_after(ms, SEGSIM_MS(1));
    const char *why = segsim_arduino_why_blocked();
    if (!why) {
        segsim_vmcu_task_sleep_until(end_ps);
        return;
    }
    core_ticks ticks = segsim_arduino_read_ticks(1);
    segsim_ps step_back_ps = segsim_vmcu.now_ps + (2 - ticks.pending) * tick_ps() - ticks.within_ps;
    if (end_ps <= step_back_ps) {
        segsim_vmcu_delay_until(end_ps);
        return;
    }
    segsim_vmcu_delay_until(step_back_ps + segsim_vmcu_cycles((double)ms * DELAY_TURN_CYCLES));
    segsim_vmcu_report(SEGSIM_MISSING_SETUP, site,
                       "delay(%u) lasted %s: it needs the timer's interrupt, and %s", ms,
                       DURATION(segsim_vmcu.now_ps - start_ps), why);
}

/*
 * A loop of four cycles a turn, on a counter of 16 bits. It leaves out five turns for the cost of
 * being called, which it no longer has once it is inlined.
 */
static void delay_microseconds(uint32_t us, uint64_t site)
{
    (void)site;
    if ((uint16_t)us <= 1) {
        segsim_vmcu.calls++;
        return;
    }
    uint32_t turns_per_us = segsim_vmcu.hertz < 8e6 ? 1 : (uint32_t)(segsim_vmcu.hertz / 4e6);
    uint32_t turns = (uint16_t)us * turns_per_us;
    if (turns > 5)
        segsim_vmcu_delay(1, segsim_vmcu_cycles(4 * ((turns - 6) % 0x10000 + 1) + 1));
}

/* TWBR has 8 bits, so a rate under 30.5 kHz comes out as some other. */
static double wire_rate(uint32_t wanted_hertz)
{
    uint8_t twbr = (uint8_t)(((uint32_t)segsim_vmcu.hertz / wanted_hertz - 16) / 2);
    return segsim_vmcu.hertz / (16 + 2 * twbr);
}

static double spi_clock(int sck)
{
    (void)sck;
    return segsim_vmcu.hertz;
}

static double spi_rate(double wanted_hertz, int sck)
{
    return segsim_arduino_halve(spi_clock(sck), wanted_hertz, 7);
}

static const core_route wire_routes[] = {{CORE_PIN(19), CORE_PIN(18)}, {0}};
static const core_route spi_routes[] = {{CORE_PIN(13), CORE_PIN(11)}, {0}};

/* The costs were timed on an emulated ATmega328P, on pins with no PWM, which are the quickest. */
/* clang-format off */
core_rules segsim_avr_core = {
    .name = "avr",
    .constants = {
        .pin_mode = pin_mode, .spi_mode_shift = 2, .spi_divisor = spi_divisor,
        .interrupt_events = {VMCU_LOW_LEVEL, VMCU_FALLING | VMCU_RISING, VMCU_FALLING, VMCU_RISING},
    },
    .pins = {
        .set_mode = set_mode, .write = write_pin,
        .mode_cost = CORE_GPIO_COST("pinMode()", 68, 68),
        .write_cost = CORE_GPIO_COST("digitalWrite()", 73, 73),
        .read_cost = CORE_GPIO_COST("digitalRead()", 45, 45),
        .analog_only = CORE_PIN(20) | CORE_PIN(21),
        .analog_bits = 10, .conversion_ps = SEGSIM_US(104), .takes_channels = true,
    },
    .time = {read_millis, read_micros, delay_ms, delay_microseconds, tick_ps},
    .interrupts = {.first_pin = 2, .count = 2, .off_until_init = true},
    .wire = {
        .buffer_bytes = 32, .rate = wire_rate, .routes = wire_routes,
        .second_scl = -1, .second_sda = -1,
        .results = {0, 2, 3, 5}, .pulls_up = true, .needs_interrupts = true,
        .waits_for_ever = true, .unbegun_cycles = 16,
    },
    .spi = {
        .usual_hertz = 4000000, .rate = spi_rate, .divided_hertz = spi_clock, .routes = spi_routes,
        .second_sck = -1, .second_miso = -1, .second_mosi = -1, .second_ss = -1,
        .transfer_cost = {.what = "SPI.transfer()", .cycles = {4, 4}},
        .needs_outputs = true, .transaction_begins = true, .hangs_unbegun = true,
    },
    .serial = {.output_bytes = 64, .input_bytes = 63, .taken_pins = CORE_PIN(0) | CORE_PIN(1)},
    .eeprom_bytes = 1024,
};
/* clang-format on */
