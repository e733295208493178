#include <driver/spi_master.h>
#include <math.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/pins.h"
#include "mcu/native/virtual_mcu/spi.h"

/* What the driver spends on the quickest transaction, a polled one, by ESP-IDF's guide. */
#define SET_UP_PS SEGSIM_US(8)

struct spi_device_t {
    vmcu_spi controller;
    spi_device_interface_config_t config;
};

static spi_bus_config_t buses[SPI_HOST_MAX];
static bool initialised[SPI_HOST_MAX];

esp_err_t spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *config, int dma)
{
    (void)dma;
    if ((unsigned)host >= SPI_HOST_MAX || !config)
        return ESP_ERR_INVALID_ARG;
    if (initialised[host])
        return ESP_ERR_INVALID_STATE;
    buses[host] = *config;
    initialised[host] = true;
    return ESP_OK;
}

static void set_select(spi_device_handle_t device, bool selected, uint64_t site)
{
    segsim_vmcu_set_pin(device->config.spics_io_num, VMCU_OUTPUT | VMCU_LATCH,
                        selected ? VMCU_OUTPUT : VMCU_OUTPUT | VMCU_LATCH, site);
}

esp_err_t spi_bus_add_device(spi_host_device_t host, const spi_device_interface_config_t *config,
                             spi_device_handle_t *device)
{
    if ((unsigned)host >= SPI_HOST_MAX || !config || !device || config->clock_speed_hz <= 0)
        return ESP_ERR_INVALID_ARG;
    if (!initialised[host])
        return ESP_ERR_INVALID_STATE;
    if (!(*device = malloc(sizeof **device)))
        return ESP_ERR_NO_MEM;
    (*device)->config = *config;
    (*device)->controller = (vmcu_spi){.sck = buses[host].sclk_io_num,
                                       .mosi = buses[host].mosi_io_num,
                                       .miso = buses[host].miso_io_num,
                                       .hertz = config->clock_speed_hz,
                                       .idles_high = config->mode & 2,
                                       .samples_late = config->mode & 1};
    set_select(*device, false, GUEST_CALLER);
    int select = config->spics_io_num >= 0 ? config->spics_io_num : segsim_vmcu.profile->arduino.ss;
    segsim_vmcu_spi_connect(&(*device)->controller, select, GUEST_CALLER);
    return ESP_OK;
}

esp_err_t spi_bus_remove_device(spi_device_handle_t device)
{
    free(device);
    return ESP_OK;
}

esp_err_t spi_device_acquire_bus(spi_device_handle_t device, TickType_t timeout)
{
    return device && timeout == portMAX_DELAY ? ESP_OK : ESP_ERR_INVALID_ARG;
}

void spi_device_release_bus(spi_device_handle_t device)
{
    (void)device;
}

static void wait_clocks(const vmcu_spi *spi, unsigned clocks)
{
    segsim_vmcu_spend(llround(clocks * 1e12 / spi->hertz));
}

/* With no `output` it sends `idle`. The first `input_bits` that come back are kept. */
static void shift(const vmcu_spi *spi, const uint8_t *output, uint8_t idle, size_t bits,
                  uint8_t *input, size_t input_bits, uint64_t site)
{
    for (size_t done = 0; done < bits; done += 8) {
        int count = bits - done < 8 ? (int)(bits - done) : 8;
        int unused = spi->lsb_first ? 0 : 8 - count;
        uint32_t word = (uint32_t)(output ? output[done / 8] : idle) >> unused;
        word = segsim_vmcu_spi_transfer(spi, word, count, site) << unused;
        if (input && done < input_bits)
            input[done / 8] = (uint8_t)word;
    }
}

esp_err_t spi_device_transmit(spi_device_handle_t device, spi_transaction_t *transaction)
{
    if (!device || !transaction || device->config.command_bits > 16 ||
        device->config.address_bits > 32)
        return ESP_ERR_INVALID_ARG;
    const spi_device_interface_config_t *config = &device->config;
    uint64_t site = GUEST_CALLER;
    uint32_t flags = transaction->flags;
    const uint8_t *output =
        flags & SPI_TRANS_USE_TXDATA ? transaction->tx_data : transaction->tx_buffer;
    uint8_t *input = flags & SPI_TRANS_USE_RXDATA ? transaction->rx_data : transaction->rx_buffer;
    size_t input_bits = transaction->rxlength;
    vmcu_spi spi = device->controller;
    spi.lsb_first = config->flags & SPI_DEVICE_TXBIT_LSBFIRST;

    segsim_vmcu_spi_rest(&spi, site);
    segsim_vmcu_spend(SET_UP_PS);
    segsim_vmcu_spi_listen(&spi, false, site);
    set_select(device, true, site);
    wait_clocks(&spi, config->cs_ena_pretrans);
    segsim_vmcu_spi_transfer(&spi, transaction->cmd, config->command_bits, site);
    segsim_vmcu_spi_transfer(&spi, (uint32_t)transaction->addr, config->address_bits, site);
    shift(&spi, NULL, 0, config->dummy_bits, NULL, 0, site);
    if (!(config->flags & SPI_DEVICE_HALFDUPLEX)) {
        shift(&spi, output, 0, transaction->length, input,
              input_bits ? input_bits : transaction->length, site);
    } else {
        shift(&spi, output, 0, output ? transaction->length : 0, NULL, 0, site);
        if (input_bits > 0 && config->flags & SPI_DEVICE_3WIRE)
            segsim_vmcu_spi_listen(&spi, true, site);
        spi.lsb_first = config->flags & SPI_DEVICE_RXBIT_LSBFIRST;
        shift(&spi, NULL, 0xff, input_bits, input, input_bits, site);
    }
    wait_clocks(&spi, config->cs_ena_posttrans);
    set_select(device, flags & SPI_TRANS_CS_KEEP_ACTIVE, site);
    return ESP_OK;
}
