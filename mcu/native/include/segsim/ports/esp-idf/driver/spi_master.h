/* ESP-IDF's SPI driver: blocking transactions on one data line. */
#ifndef SEGSIM_DRIVER_SPI_MASTER_H
#define SEGSIM_DRIVER_SPI_MASTER_H

#include "../freertos/FreeRTOS.h"
#include "gpio.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { SPI1_HOST, SPI2_HOST, SPI3_HOST, SPI_HOST_MAX } spi_host_device_t;
#define HSPI_HOST SPI2_HOST
#define VSPI_HOST SPI3_HOST

enum { SPI_DMA_DISABLED = 0, SPI_DMA_CH_AUTO = 3 };

#define SPI_DEVICE_TXBIT_LSBFIRST (1 << 0)
#define SPI_DEVICE_RXBIT_LSBFIRST (1 << 1)
#define SPI_DEVICE_BIT_LSBFIRST   (SPI_DEVICE_TXBIT_LSBFIRST | SPI_DEVICE_RXBIT_LSBFIRST)
#define SPI_DEVICE_3WIRE          (1 << 2)
#define SPI_DEVICE_HALFDUPLEX     (1 << 4)
#define SPI_DEVICE_NO_DUMMY       (1 << 6)

#define SPI_TRANS_USE_RXDATA     (1 << 2)
#define SPI_TRANS_USE_TXDATA     (1 << 3)
#define SPI_TRANS_CS_KEEP_ACTIVE (1 << 8)

typedef struct {
    int mosi_io_num, miso_io_num, sclk_io_num, quadwp_io_num, quadhd_io_num;
    int max_transfer_sz;
    uint32_t flags;
} spi_bus_config_t;

typedef struct {
    uint8_t command_bits, address_bits, dummy_bits, mode;
    uint16_t cs_ena_pretrans;
    uint8_t cs_ena_posttrans;
    int clock_speed_hz, input_delay_ns, spics_io_num;
    uint32_t flags;
    int queue_size;
} spi_device_interface_config_t;

typedef struct {
    uint32_t flags;
    uint16_t cmd;
    uint64_t addr;
    size_t length, rxlength; /* in bits */
    void *user;
    union {
        const void *tx_buffer;
        uint8_t tx_data[4];
    };
    union {
        void *rx_buffer;
        uint8_t rx_data[4];
    };
} spi_transaction_t;

typedef struct spi_device_t *spi_device_handle_t;

esp_err_t spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *config, int dma);
esp_err_t spi_bus_add_device(spi_host_device_t host, const spi_device_interface_config_t *config,
                             spi_device_handle_t *device);
esp_err_t spi_bus_remove_device(spi_device_handle_t device);
esp_err_t spi_device_acquire_bus(spi_device_handle_t device, TickType_t timeout);
void spi_device_release_bus(spi_device_handle_t device);
esp_err_t spi_device_transmit(spi_device_handle_t device, spi_transaction_t *transaction);
#define spi_device_polling_transmit spi_device_transmit

#ifdef __cplusplus
}
#endif
#endif
