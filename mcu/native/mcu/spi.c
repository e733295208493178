/* An SPI controller, in any of the four modes. */
#include <math.h>

#include "mcu/native/mcu/peripherals.h"

static void put(int pin, bool level, uint64_t site)
{
    vmcu_set_pin(pin, VMCU_PERIPHERAL_LOW, level ? 0 : VMCU_PERIPHERAL_LOW, site);
}

void vmcu_spi_rest(const vmcu_spi *spi, uint64_t site)
{
    put(spi->sck, spi->idles_high, site);
}

void vmcu_spi_listen(const vmcu_spi *spi, bool listening, uint64_t site)
{
    vmcu_set_pin(spi->mosi, VMCU_PERIPHERAL_OPEN_DRAIN | VMCU_PERIPHERAL_LOW,
                 listening ? VMCU_PERIPHERAL_OPEN_DRAIN : VMCU_PERIPHERAL_LOW, site);
}

void vmcu_spi_connect(const vmcu_spi *spi, int select, uint64_t site)
{
    unsigned mask = VMCU_PERIPHERAL | VMCU_PERIPHERAL_OPEN_DRAIN | VMCU_PERIPHERAL_LOW | VMCU_DEAF;
    unsigned low = VMCU_PERIPHERAL | VMCU_PERIPHERAL_LOW;
    vmcu_offer_pins(spi->sck, spi->mosi, select);
    vmcu_stage_pin(spi->sck, mask, spi->idles_high ? VMCU_PERIPHERAL : low);
    vmcu_stage_pin(spi->mosi, mask, low);
    vmcu_commit_pins(site);
}

uint32_t vmcu_spi_transfer(const vmcu_spi *spi, uint32_t word, int bits, uint64_t site)
{
    segsim_ps half_ps = llround(0.5e12 / spi->hertz);
    int input = spi->mosi == vmcu_pin_of(SEGSIM_DIO) ? spi->mosi : spi->miso;
    uint32_t received = 0;
    for (int index = 0; index < bits; index++) {
        int bit = spi->lsb_first ? index : bits - 1 - index;
        put(spi->sck, spi->idles_high != spi->samples_late, site);
        put(spi->mosi, word >> bit & 1, site);
        vmcu_spend(half_ps);
        received |= (uint32_t)vmcu_read_pin(input, site) << bit;
        put(spi->sck, spi->idles_high == spi->samples_late, site);
        vmcu_spend(half_ps);
    }
    vmcu_spi_rest(spi, site);
    return received;
}
