#include <SPI.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/pins.h"
#include "mcu/native/virtual_mcu/spi.h"

SPIClass SPI;

namespace
{

/* Loading the data register and seeing the flag. */
const int TRANSFER_CYCLES = 4;

/* The ESP32's second controller, and its own pins. */
const int HSPI_BUS = 2, HSPI_SCK = 14, HSPI_MISO = 12, HSPI_MOSI = 13, HSPI_SS = 15;

uint32_t shift(const vmcu_spi &spi, uint32_t word, int bits, uint64_t site)
{
    if (spi.sck < 0)
        segsim_vmcu_advise("SPI was used before SPI.begin(), so it sent nothing");
    segsim_vmcu_spend(segsim_vmcu_cycles(TRANSFER_CYCLES));
    return segsim_vmcu_spi_transfer(&spi, word, bits, site);
}

int either(int given, int usual)
{
    return given >= 0 ? given : usual;
}

} // namespace

vmcu_spi SPIClass::controller() const
{
    double hertz = max(settings.hertz, 1U);
    if (segsim_vmcu.profile->spi_halves_clock) {
        double halvings = ceil(log2(segsim_vmcu.hertz / hertz));
        hertz = segsim_vmcu.hertz / exp2(constrain(halvings, 1, 7));
    }
    return {sck,
            mosi,
            miso,
            hertz,
            (settings.mode & SPI_MODE2) != 0,
            (settings.mode & SPI_MODE1) != 0,
            settings.order == LSBFIRST};
}

void SPIClass::begin(int sck_pin, int miso_pin, int mosi_pin, int ss_pin)
{
    const arduino_core *core = &segsim_vmcu.profile->arduino;
    sck = either(sck_pin, bus == HSPI_BUS ? HSPI_SCK : core->sck);
    miso = either(miso_pin, bus == HSPI_BUS ? HSPI_MISO : core->miso);
    mosi = either(mosi_pin, bus == HSPI_BUS ? HSPI_MOSI : core->mosi);
    int select = either(ss_pin, bus == HSPI_BUS ? HSPI_SS : core->ss);
    segsim_vmcu_gpio_call();
    if (segsim_vmcu.profile->spi_needs_outputs) {
        /* An AVR stays the controller only while SS is an output, so its core makes it one. */
        if (!(segsim_vmcu_pin_flags(select) & VMCU_OUTPUT))
            segsim_vmcu_stage_pin(select, VMCU_OUTPUT | VMCU_LATCH | VMCU_PULL_UP, ~0U);
        segsim_vmcu_stage_pin(sck, VMCU_OUTPUT | VMCU_PERIPHERAL_NEEDS_OUTPUT, ~0U);
        segsim_vmcu_stage_pin(mosi, VMCU_OUTPUT | VMCU_PERIPHERAL_NEEDS_OUTPUT, ~0U);
    }
    vmcu_spi spi = controller();
    segsim_vmcu_spi_connect(&spi, select, GUEST_CALLER);
}

void SPIClass::end()
{
    segsim_vmcu_gpio_call();
    segsim_vmcu_stage_pin(sck, VMCU_PERIPHERAL, 0);
    segsim_vmcu_stage_pin(mosi, VMCU_PERIPHERAL, 0);
    segsim_vmcu_commit_pins(GUEST_CALLER);
}

void SPIClass::beginTransaction(SPISettings wanted)
{
    settings = wanted;
    segsim_vmcu_spend(segsim_vmcu_cycles(TRANSFER_CYCLES));
    vmcu_spi spi = controller();
    segsim_vmcu_spi_rest(&spi, GUEST_CALLER);
}

void SPIClass::setDataMode(uint8_t mode)
{
    settings.mode = mode;
    vmcu_spi spi = controller();
    segsim_vmcu_spi_rest(&spi, GUEST_CALLER);
}

uint8_t SPIClass::transfer(uint8_t value)
{
    return static_cast<uint8_t>(shift(controller(), value, 8, GUEST_CALLER));
}

uint16_t SPIClass::transfer16(uint16_t value)
{
    return static_cast<uint16_t>(shift(controller(), value, 16, GUEST_CALLER));
}

void SPIClass::transfer(void *bytes, size_t size)
{
    for (auto *each = static_cast<uint8_t *>(bytes); size > 0; size--, each++)
        *each = static_cast<uint8_t>(shift(controller(), *each, 8, GUEST_CALLER));
}
