/* I2C and SPI. A controller starts to work once it is set up and has its pins, in either order. */
#include "mcu/native/pico/buses.h"

#include <hardware/i2c.h>
#include <hardware/spi.h>

#include "mcu/native/pico/gpio.h"
#include "mcu/native/pico/waits.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/i2c.h"
#include "mcu/native/virtual_mcu/pins.h"
#include "mcu/native/virtual_mcu/spi.h"

/* I2Cn has SDA on pins 2n, 2n + 4 and so on, and SCL on the pin after each. */
struct i2c_inst {
    int first_pin;
    vmcu_i2c controller;
};

/* SPIn has RX, CSn, SCK and TX on four pins in a row, from 8n, 8n + 4, 8n + 16 and 8n + 20. */
struct spi_inst {
    int first_pin;
    vmcu_spi controller;
    int select, bits;
};

enum { SPI_RX, SPI_CSN, SPI_SCK, SPI_TX };

i2c_inst_t i2c0_inst = {0, {.scl = GUEST_NO_PIN}}, i2c1_inst = {2, {.scl = GUEST_NO_PIN}};
spi_inst_t spi0_inst = {.first_pin = 0}, spi1_inst = {.first_pin = 8};

static void route_i2c(i2c_inst_t *i2c, uint64_t site)
{
    vmcu_i2c *controller = &i2c->controller;
    controller->sda = segsim_pico_find_pin(GPIO_FUNC_I2C, i2c->first_pin, 4, 8);
    controller->scl = segsim_pico_find_pin(GPIO_FUNC_I2C, i2c->first_pin + 1, 4, 8);
    if (controller->hertz <= 0)
        controller->scl = GUEST_NO_PIN;
    if (controller->scl != GUEST_NO_PIN && controller->sda != GUEST_NO_PIN)
        segsim_vmcu_i2c_connect(controller, site);
}

void segsim_pico_route_i2c(uint64_t site)
{
    route_i2c(i2c0, site);
    route_i2c(i2c1, site);
}

static uint set_i2c_hertz(i2c_inst_t *i2c, uint hertz)
{
    uint clock_hertz = clock_get_hz(clk_sys);
    uint period = hertz > 0 ? MAX((clock_hertz + hertz / 2) / hertz, 1) : 0;
    i2c->controller.hertz = period > 0 ? (double)clock_hertz / period : 0;
    return (uint)i2c->controller.hertz;
}

uint i2c_set_baudrate(i2c_inst_t *i2c, uint hertz)
{
    return i2c->controller.hertz > 0 ? set_i2c_hertz(i2c, hertz) : hertz;
}

uint i2c_init(i2c_inst_t *i2c, uint hertz)
{
    hertz = set_i2c_hertz(i2c, hertz);
    route_i2c(i2c, GUEST_CALLER);
    return hertz;
}

void i2c_deinit(i2c_inst_t *i2c)
{
    i2c_init(i2c, 0);
}

static bool i2c_is_set_up(const i2c_inst_t *i2c, uint64_t site)
{
    const vmcu_i2c *controller = &i2c->controller;
    int number = i2c == i2c1;
    if (controller->hertz <= 0) {
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site, "i2c%d is used before i2c_init()", number);
        return false;
    }
    bool has_pins = gpio_get_function((uint)controller->scl) == GPIO_FUNC_I2C &&
                    gpio_get_function((uint)controller->sda) == GPIO_FUNC_I2C;
    if (!has_pins)
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site,
                           "i2c%d has no pins: give GPIO_FUNC_I2C to GP%d and GP%d, or to a pair a "
                           "multiple of 4 above them",
                           number, i2c->first_pin, i2c->first_pin + 1);
    return has_pins;
}

/* A controller that cannot go on waits for as long as it is allowed to. */
static int time_out(absolute_time_t until, uint64_t site)
{
    if (until == at_the_end_of_time)
        segsim_vmcu_hang(site,
                         "an I2C transfer with no time-out never ends: its lines do not rise");
    segsim_vmcu_delay_until(segsim_pico_time_of(until));
    return PICO_ERROR_TIMEOUT;
}

/*
 * Gives the count of bytes that were taken. The hardware cannot send an address alone, so a
 * transfer of no bytes does nothing.
 */
static int transfer(i2c_inst_t *i2c, uint8_t address, const uint8_t *output, uint8_t *input,
                    size_t size, bool no_stop, absolute_time_t until, uint64_t site)
{
    vmcu_i2c *controller = &i2c->controller;
    if (size == 0)
        return 0;
    if (!i2c_is_set_up(i2c, site))
        return controller->hertz > 0 ? time_out(until, site) : PICO_ERROR_GENERIC;
    segsim_vmcu_i2c_start(controller, site);
    bool answers = segsim_vmcu_i2c_send(controller, (uint8_t)(address << 1 | (input != NULL)));
    bool is_late = false;
    size_t moved = 0;
    for (; answers && moved < size && !is_late; moved++) {
        if (input)
            input[moved] = segsim_vmcu_i2c_receive(controller, moved + 1 < size);
        else if (!output || !segsim_vmcu_i2c_send(controller, output[moved]))
            break;
        is_late = segsim_vmcu.now_ps >= segsim_pico_time_of(until);
    }
    if (!no_stop || moved < size)
        segsim_vmcu_i2c_stop(controller);
    if (controller->timed_out || is_late)
        return time_out(until, site);
    return answers ? (int)moved : PICO_ERROR_GENERIC;
}

int i2c_write_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, size_t size,
                       bool no_stop)
{
    return transfer(i2c, address, bytes, NULL, size, no_stop, at_the_end_of_time, GUEST_CALLER);
}

int i2c_read_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, size_t size, bool no_stop)
{
    return transfer(i2c, address, NULL, bytes, size, no_stop, at_the_end_of_time, GUEST_CALLER);
}

int i2c_write_blocking_until(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, size_t size,
                             bool no_stop, absolute_time_t until)
{
    return transfer(i2c, address, bytes, NULL, size, no_stop, until, GUEST_CALLER);
}

int i2c_read_blocking_until(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, size_t size,
                            bool no_stop, absolute_time_t until)
{
    return transfer(i2c, address, NULL, bytes, size, no_stop, until, GUEST_CALLER);
}

static int find_spi_pin(const spi_inst_t *spi, int signal)
{
    int pin = segsim_pico_find_pin(GPIO_FUNC_SPI, spi->first_pin + signal, 4, 2);
    return pin >= 0 ? pin : segsim_pico_find_pin(GPIO_FUNC_SPI, spi->first_pin + 16 + signal, 4, 2);
}

static void set_select(const spi_inst_t *spi, bool selected, uint64_t site)
{
    segsim_vmcu_set_pin(spi->select, VMCU_PERIPHERAL_OPEN_DRAIN | VMCU_PERIPHERAL_LOW,
                        selected ? VMCU_PERIPHERAL_LOW : 0, site);
}

static void route_spi(spi_inst_t *spi, uint64_t site)
{
    vmcu_spi *controller = &spi->controller;
    if (controller->hertz <= 0)
        return;
    controller->sck = find_spi_pin(spi, SPI_SCK);
    controller->mosi = find_spi_pin(spi, SPI_TX);
    controller->miso = find_spi_pin(spi, SPI_RX);
    spi->select = find_spi_pin(spi, SPI_CSN);
    set_select(spi, false, site);
    if (controller->sck != GUEST_NO_PIN)
        segsim_vmcu_spi_connect(controller, controller->sck - SPI_SCK + SPI_CSN, site);
}

void segsim_pico_route_spi(uint64_t site)
{
    route_spi(spi0, site);
    route_spi(spi1, site);
}

/* The SDK takes the least even prescaler that will do, and then the least second divider. */
static uint set_spi_hertz(spi_inst_t *spi, uint hertz)
{
    uint64_t clock_hertz = clock_get_hz(clk_peri), prescaler = 2, divider = 1;
    while (prescaler < 254 && clock_hertz >= prescaler * 256 * hertz)
        prescaler += 2;
    while (divider < 256 && clock_hertz / (prescaler * divider) > hertz)
        divider++;
    spi->controller.hertz = (double)clock_hertz / (double)(prescaler * divider);
    return spi_get_baudrate(spi);
}

uint spi_get_baudrate(const spi_inst_t *spi)
{
    return (uint)spi->controller.hertz;
}

uint spi_set_baudrate(spi_inst_t *spi, uint hertz)
{
    return spi->controller.hertz > 0 ? set_spi_hertz(spi, hertz) : hertz;
}

uint spi_init(spi_inst_t *spi, uint hertz)
{
    spi->controller = (vmcu_spi){0};
    spi->bits = 8;
    hertz = set_spi_hertz(spi, hertz);
    route_spi(spi, GUEST_CALLER);
    return hertz;
}

void spi_deinit(spi_inst_t *spi)
{
    spi->controller.hertz = 0;
}

void spi_set_format(spi_inst_t *spi, uint bits, spi_cpol_t polarity, spi_cpha_t phase,
                    spi_order_t order)
{
    if (order == SPI_LSB_FIRST)
        segsim_vmcu_advise(
            "the RP2040's SPI sends the highest bit first, even if told SPI_LSB_FIRST");
    segsim_vmcu_gpio_call();
    spi->bits = (int)MIN(bits, 16);
    spi->controller.idles_high = polarity == SPI_CPOL_1;
    spi->controller.samples_late = phase == SPI_CPHA_1;
    route_spi(spi, GUEST_CALLER);
}

/* Before spi_init() the controller takes words, and never sends them. */
static void begin_transfer(const spi_inst_t *spi, uint64_t site)
{
    static vmcu_cost cost = {.what = "the start of an SPI transfer", .cycles = {15, 50}};
    const vmcu_spi *controller = &spi->controller;
    int number = spi == spi1;
    segsim_vmcu_pay(&cost);
    if (controller->hertz <= 0) {
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site, "spi%d is used before spi_init()", number);
        segsim_vmcu_hang(site, "an SPI transfer never ends: the controller is off");
    }
    if (gpio_get_function((uint)controller->sck) != GPIO_FUNC_SPI ||
        (controller->mosi == GUEST_NO_PIN && controller->miso == GUEST_NO_PIN))
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site,
                           "spi%d lacks a pin: give GPIO_FUNC_SPI to its SCK and TX, such as GP%d "
                           "and GP%d",
                           number, spi->first_pin + SPI_SCK, spi->first_pin + SPI_TX);
}

/* The controller's own CSn leads and trails by a clock. With CPHA 0 it rises between words. */
static uint32_t shift_word(const spi_inst_t *spi, uint32_t word, size_t index, size_t count,
                           uint64_t site)
{
    const vmcu_spi *controller = &spi->controller;
    if (index == 0)
        begin_transfer(spi, site);
    segsim_ps half_ps = (segsim_ps)(0.5e12 / controller->hertz);
    if (index == 0 || !controller->samples_late) {
        segsim_vmcu_spend(half_ps);
        set_select(spi, true, site);
        segsim_vmcu_spend(half_ps);
    }
    word = segsim_vmcu_spi_transfer(controller, word, spi->bits, site);
    if (index + 1 == count || !controller->samples_late) {
        segsim_vmcu_spend(half_ps);
        set_select(spi, false, site);
    }
    return controller->miso == GUEST_NO_PIN ? 0 : word;
}

int spi_write_blocking(spi_inst_t *spi, const uint8_t *bytes, size_t size)
{
    for (size_t index = 0; index < size; index++)
        shift_word(spi, bytes[index], index, size, GUEST_CALLER);
    return (int)size;
}

int spi_write16_blocking(spi_inst_t *spi, const uint16_t *words, size_t count)
{
    for (size_t index = 0; index < count; index++)
        shift_word(spi, words[index], index, count, GUEST_CALLER);
    return (int)count;
}

int spi_read_blocking(spi_inst_t *spi, uint8_t filler, uint8_t *bytes, size_t size)
{
    for (size_t index = 0; index < size; index++)
        bytes[index] = (uint8_t)shift_word(spi, filler, index, size, GUEST_CALLER);
    return (int)size;
}

int spi_write_read_blocking(spi_inst_t *spi, const uint8_t *output, uint8_t *input, size_t size)
{
    for (size_t index = 0; index < size; index++)
        input[index] = (uint8_t)shift_word(spi, output[index], index, size, GUEST_CALLER);
    return (int)size;
}
