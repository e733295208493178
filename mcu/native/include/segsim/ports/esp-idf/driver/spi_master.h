/* ESP-IDF's SPI driver: polled and queued transactions, on one data line. */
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

enum { SPI_DMA_DISABLED, SPI_DMA_CH1, SPI_DMA_CH2, SPI_DMA_CH_AUTO };
typedef enum { SPI_CLK_SRC_APB = 4, SPI_CLK_SRC_DEFAULT = SPI_CLK_SRC_APB } spi_clock_source_t;

#define SPICOMMON_BUSFLAG_MASTER (1 << 0)
#define SPI_MASTER_FREQ_8M       (80000000 / 10)
#define SPI_MASTER_FREQ_10M      (80000000 / 8)
#define SPI_MASTER_FREQ_20M      (80000000 / 4)

#define SPI_DEVICE_TXBIT_LSBFIRST (1 << 0)
#define SPI_DEVICE_RXBIT_LSBFIRST (1 << 1)
#define SPI_DEVICE_BIT_LSBFIRST   (SPI_DEVICE_TXBIT_LSBFIRST | SPI_DEVICE_RXBIT_LSBFIRST)
#define SPI_DEVICE_3WIRE          (1 << 2)
#define SPI_DEVICE_POSITIVE_CS    (1 << 3)
#define SPI_DEVICE_HALFDUPLEX     (1 << 4)
#define SPI_DEVICE_NO_DUMMY       (1 << 6)

#define SPI_TRANS_USE_RXDATA     (1 << 2)
#define SPI_TRANS_USE_TXDATA     (1 << 3)
#define SPI_TRANS_CS_KEEP_ACTIVE (1 << 8)

typedef struct {
    int mosi_io_num, miso_io_num, sclk_io_num, quadwp_io_num, quadhd_io_num;
    int data4_io_num, data5_io_num, data6_io_num, data7_io_num;
    int max_transfer_sz;
    uint32_t flags;
    int isr_cpu_id, intr_flags;
} spi_bus_config_t;

typedef struct spi_transaction_t spi_transaction_t;
typedef void (*transaction_cb_t)(spi_transaction_t *transaction);

typedef struct {
    uint8_t command_bits, address_bits, dummy_bits, mode;
    spi_clock_source_t clock_source;
    uint16_t duty_cycle_pos, cs_ena_pretrans;
    uint8_t cs_ena_posttrans;
    int clock_speed_hz, input_delay_ns, spics_io_num;
    uint32_t flags;
    int queue_size;
    transaction_cb_t pre_cb, post_cb;
} spi_device_interface_config_t;

struct spi_transaction_t {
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
};

typedef struct spi_device_t *spi_device_handle_t;

esp_err_t spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *config, int dma);
esp_err_t spi_bus_free(spi_host_device_t host);
esp_err_t spi_bus_add_device(spi_host_device_t host, const spi_device_interface_config_t *config,
                             spi_device_handle_t *device);
esp_err_t spi_bus_remove_device(spi_device_handle_t device);
esp_err_t spi_device_acquire_bus(spi_device_handle_t device, TickType_t timeout);
void spi_device_release_bus(spi_device_handle_t device);
esp_err_t spi_device_transmit(spi_device_handle_t device, spi_transaction_t *transaction);
esp_err_t spi_device_polling_transmit(spi_device_handle_t device, spi_transaction_t *transaction);
esp_err_t spi_device_queue_trans(spi_device_handle_t device, spi_transaction_t *transaction,
                                 TickType_t timeout);
esp_err_t spi_device_get_trans_result(spi_device_handle_t device, spi_transaction_t **transaction,
                                      TickType_t timeout);

#ifdef __cplusplus
}
#endif
#endif
