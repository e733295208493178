/* I2C and SPI. A controller starts to work once it is set up and has its pins, in either order. */
#include "mcu/native/pico/buses.h"

#include <hardware/i2c.h>
#include <hardware/spi.h>

#include "mcu/native/pico/gpio.h"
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

uint i2c_set_baudrate(i2c_inst_t *i2c, uint hertz)
{
    if (hertz > 0)
        i2c->controller.hertz = hertz;
    return hertz;
}

uint i2c_init(i2c_inst_t *i2c, uint hertz)
{
    i2c->controller.hertz = hertz;
    route_i2c(i2c, GUEST_CALLER);
    return hertz;
}

void i2c_deinit(i2c_inst_t *i2c)
{
    i2c_init(i2c, 0);
}

static int count_or_error(vmcu_i2c_result result, size_t size)
{
    if (result == VMCU_I2C_TIMEOUT)
        return PICO_ERROR_TIMEOUT;
    return result == VMCU_I2C_DONE ? (int)size : PICO_ERROR_GENERIC;
}

/* The hardware cannot send an address alone, so a transfer of no bytes does nothing. */
int i2c_write_blocking(i2c_inst_t *i2c, uint8_t address, const uint8_t *bytes, size_t size,
                       bool no_stop)
{
    if (size == 0)
        return 0;
    return count_or_error(
        segsim_vmcu_i2c_write(&i2c->controller, address, bytes, size, !no_stop, GUEST_CALLER),
        size);
}

int i2c_read_blocking(i2c_inst_t *i2c, uint8_t address, uint8_t *bytes, size_t size, bool no_stop)
{
    if (size == 0)
        return 0;
    return count_or_error(
        segsim_vmcu_i2c_read(&i2c->controller, address, bytes, size, !no_stop, GUEST_CALLER), size);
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

uint spi_set_baudrate(spi_inst_t *spi, uint hertz)
{
    if (hertz > 0)
        spi->controller.hertz = MIN(hertz, segsim_vmcu.hertz / 2);
    return (uint)spi->controller.hertz;
}

uint spi_init(spi_inst_t *spi, uint hertz)
{
    spi->controller = (vmcu_spi){0};
    spi->bits = 8;
    hertz = spi_set_baudrate(spi, hertz);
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

/* The controller's own CSn leads and trails by a clock. With CPHA 0 it rises between words. */
static int shift(const spi_inst_t *spi, const uint8_t *output, uint8_t filler, uint8_t *input,
                 size_t size, uint64_t site)
{
    const vmcu_spi *controller = &spi->controller;
    if (controller->hertz <= 0) {
        segsim_vmcu_advise("SPI was used before spi_init(), so it sent nothing");
        return 0;
    }
    segsim_ps half_ps = (segsim_ps)(0.5e12 / controller->hertz);
    for (size_t i = 0; i < size; i++) {
        if (i == 0 || !controller->samples_late) {
            segsim_vmcu_spend(half_ps);
            set_select(spi, true, site);
            segsim_vmcu_spend(half_ps);
        }
        uint32_t word =
            segsim_vmcu_spi_transfer(controller, output ? output[i] : filler, spi->bits, site);
        if (input)
            input[i] = (uint8_t)word;
        if (i + 1 == size || !controller->samples_late) {
            segsim_vmcu_spend(half_ps);
            set_select(spi, false, site);
        }
    }
    return (int)size;
}

int spi_write_blocking(spi_inst_t *spi, const uint8_t *bytes, size_t size)
{
    return shift(spi, bytes, 0, NULL, size, GUEST_CALLER);
}

int spi_read_blocking(spi_inst_t *spi, uint8_t filler, uint8_t *bytes, size_t size)
{
    return shift(spi, NULL, filler, bytes, size, GUEST_CALLER);
}

int spi_write_read_blocking(spi_inst_t *spi, const uint8_t *output, uint8_t *input, size_t size)
{
    return shift(spi, output, 0, input, size, GUEST_CALLER);
}
