#include "mcu/native/virtual_mcu/spi.h"

#include <math.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/pins.h"

static void put(int pin, bool level, uint64_t site)
{
    segsim_vmcu_set_pin(pin, VMCU_PERIPHERAL_LOW, level ? 0 : VMCU_PERIPHERAL_LOW, site);
}

void segsim_vmcu_spi_rest(const vmcu_spi *spi, uint64_t site)
{
    put(spi->sck, spi->idles_high, site);
}

void segsim_vmcu_spi_listen(const vmcu_spi *spi, bool listening, uint64_t site)
{
    segsim_vmcu_set_pin(spi->mosi, VMCU_PERIPHERAL_OPEN_DRAIN | VMCU_PERIPHERAL_LOW,
                        listening ? VMCU_PERIPHERAL_OPEN_DRAIN : VMCU_PERIPHERAL_LOW, site);
}

void segsim_vmcu_spi_connect(const vmcu_spi *spi, int select, uint64_t site)
{
    unsigned mask = VMCU_PERIPHERAL | VMCU_PERIPHERAL_OPEN_DRAIN | VMCU_PERIPHERAL_LOW | VMCU_DEAF;
    unsigned low = VMCU_PERIPHERAL | VMCU_PERIPHERAL_LOW;
    segsim_vmcu_use_spi(spi->sck, spi->mosi, spi->miso, select);
    segsim_vmcu_stage_pin(spi->sck, mask, spi->idles_high ? VMCU_PERIPHERAL : low);
    segsim_vmcu_stage_pin(spi->mosi, mask, low);
    segsim_vmcu_commit_pins(site);
}

/*
 * Each bit is two half periods, and CPOL turns SCK upside down:
 *
 *                           _____       _____
 *     SCK, CPHA 0    ______/     \_____/     \___
 *                     _____       _____
 *     SCK, CPHA 1    /     \_____/     \_________
 *                     ___________ _______________
 *     MOSI           X___________X_______________
 *                          ^           ^ MISO is read
 */
uint32_t segsim_vmcu_spi_transfer(const vmcu_spi *spi, uint32_t word, int bits, uint64_t site)
{
    segsim_ps half_ps = llround(0.5e12 / spi->hertz);
    int input = segsim_vmcu_is_data_pin(spi->mosi) ? spi->mosi : spi->miso;
    uint32_t received = 0;
    for (int index = 0; index < bits; index++) {
        int bit = spi->lsb_first ? index : bits - 1 - index;
        put(spi->sck, spi->idles_high != spi->samples_late, site);
        put(spi->mosi, word >> bit & 1, site);
        segsim_vmcu_spend(half_ps);
        received |= (uint32_t)segsim_vmcu_read_pin(input, site) << bit;
        put(spi->sck, spi->idles_high == spi->samples_late, site);
        segsim_vmcu_spend(half_ps);
    }
    segsim_vmcu_spi_rest(spi, site);
    return received;
}
