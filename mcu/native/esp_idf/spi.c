/* A queued transaction goes out while the firmware runs on, and uses its buffers as it goes. */
#include <driver/spi_master.h>
#include <math.h>

#include "mcu/native/esp_idf/pads.h"
#include "mcu/native/freertos/kernel.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/pins.h"
#include "mcu/native/virtual_mcu/spi.h"
#include "mcu/native/virtual_mcu/threads.h"

/* What the driver spends on the quickest transaction of each kind, by ESP-IDF's guide. */
#define POLLED_SET_UP_PS SEGSIM_US(8)
#define QUEUED_SET_UP_PS SEGSIM_US(24)

#define BUS_HERTZ 80e6

enum { FIFO_BITS = 512, INLINE_BITS = 32 };

typedef struct pending {
    struct pending *next;
    spi_device_handle_t device;
    spi_transaction_t *transaction;
    uint64_t site;
} pending;

typedef struct spi_bus {
    spi_bus_config_t config;
    bool is_initialised, has_dma, is_busy;
    spi_device_handle_t owner; /* that has acquired it */
    pending *queue;
    vmcu_thread sender;
} spi_bus;

struct spi_device_t {
    spi_bus *bus;
    vmcu_spi controller;
    spi_device_interface_config_t config;
    int queued;
    QueueHandle_t results;
};

static spi_bus buses[SPI_HOST_MAX];

/* Buses and devices */

/* SPI1 is the flash's. */
static bool exists(spi_host_device_t host)
{
    return host > SPI1_HOST && host < SPI_HOST_MAX;
}

static bool is_output_or_none(int pin)
{
    return pin < 0 || segsim_esp_can_drive(pin, 0);
}

esp_err_t spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *config, int dma)
{
    if (!exists(host) || !config || !is_output_or_none(config->sclk_io_num) ||
        !is_output_or_none(config->mosi_io_num))
        return ESP_ERR_INVALID_ARG;
    if (buses[host].is_initialised)
        return ESP_ERR_INVALID_STATE;
    segsim_esp_claim_pad(config->sclk_io_num, GUEST_CALLER);
    segsim_esp_claim_pad(config->mosi_io_num, GUEST_CALLER);
    buses[host].config = *config;
    buses[host].has_dma = dma != SPI_DMA_DISABLED;
    buses[host].is_initialised = true;
    return ESP_OK;
}

esp_err_t spi_bus_free(spi_host_device_t host)
{
    if (!exists(host))
        return ESP_ERR_INVALID_ARG;
    buses[host].is_initialised = false;
    return ESP_OK;
}

static void set_select(spi_device_handle_t device, bool selected, uint64_t site)
{
    bool is_high = selected == ((device->config.flags & SPI_DEVICE_POSITIVE_CS) != 0);
    segsim_vmcu_set_pin(device->config.spics_io_num, VMCU_OUTPUT | VMCU_LATCH,
                        is_high ? VMCU_OUTPUT | VMCU_LATCH : VMCU_OUTPUT, site);
}

esp_err_t spi_bus_add_device(spi_host_device_t host, const spi_device_interface_config_t *config,
                             spi_device_handle_t *device)
{
    if (!exists(host) || !config || !device || config->clock_speed_hz <= 0 ||
        config->clock_speed_hz > BUS_HERTZ || !is_output_or_none(config->spics_io_num))
        return ESP_ERR_INVALID_ARG;
    spi_bus *bus = &buses[host];
    if (!bus->is_initialised) {
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, GUEST_CALLER,
                           "an SPI device is refused: spi_bus_initialize() was not called");
        return ESP_ERR_INVALID_STATE;
    }
    if (config->queue_size <= 0)
        segsim_vmcu_fault(GUEST_CALLER,
                          "an SPI device has a queue_size of 0, and FreeRTOS asserts");
    if (!(*device = malloc(sizeof **device)))
        return ESP_ERR_NO_MEM;
    **device = (struct spi_device_t){
        .bus = bus,
        .config = *config,
        .results = xQueueCreate(config->queue_size, sizeof(spi_transaction_t *)),
        .controller = {.sck = bus->config.sclk_io_num,
                       .mosi = bus->config.mosi_io_num,
                       .miso = bus->config.miso_io_num,
                       .hertz = BUS_HERTZ / round(BUS_HERTZ / config->clock_speed_hz),
                       .idles_high = config->mode & 2,
                       .samples_late = config->mode & 1}};
    segsim_esp_claim_pad(config->spics_io_num, GUEST_CALLER);
    set_select(*device, false, GUEST_CALLER);
    int select = config->spics_io_num >= 0 ? config->spics_io_num : segsim_vmcu.profile->arduino.ss;
    segsim_vmcu_spi_connect(&(*device)->controller, select, GUEST_CALLER);
    return ESP_OK;
}

esp_err_t spi_bus_remove_device(spi_device_handle_t device)
{
    if (!device)
        return ESP_ERR_INVALID_ARG;
    if (device->queued > 0 || uxQueueMessagesWaiting(device->results) > 0)
        return ESP_ERR_INVALID_STATE;
    vQueueDelete(device->results);
    free(device);
    return ESP_OK;
}

static bool is_others(spi_device_handle_t device)
{
    return device->bus->owner && device->bus->owner != device;
}

static void await_bus(const rtos_call *call, spi_device_handle_t device)
{
    while (device->bus->is_busy || device->bus->queue || is_others(device))
        segsim_freertos_await(call, device->bus);
}

esp_err_t spi_device_acquire_bus(spi_device_handle_t device, TickType_t timeout)
{
    if (!device || timeout != portMAX_DELAY)
        return ESP_ERR_INVALID_ARG;
    await_bus(&(rtos_call){__func__, GUEST_CALLER, .deadline_ps = SEGSIM_NEVER}, device);
    device->bus->owner = device;
    return ESP_OK;
}

void spi_device_release_bus(spi_device_handle_t device)
{
    device->bus->owner = NULL;
    segsim_freertos_wake(device->bus);
}

/* Transactions */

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

static void perform(spi_device_handle_t device, spi_transaction_t *transaction, uint64_t site)
{
    const spi_device_interface_config_t *config = &device->config;
    uint32_t flags = transaction->flags;
    const uint8_t *output =
        flags & SPI_TRANS_USE_TXDATA ? transaction->tx_data : transaction->tx_buffer;
    uint8_t *input = flags & SPI_TRANS_USE_RXDATA ? transaction->rx_data : transaction->rx_buffer;
    size_t input_bits = transaction->rxlength;
    vmcu_spi spi = device->controller;
    spi.lsb_first = config->flags & SPI_DEVICE_TXBIT_LSBFIRST;

    segsim_vmcu_spi_rest(&spi, site);
    if (config->pre_cb)
        config->pre_cb(transaction);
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
    if (config->post_cb)
        config->post_cb(transaction);
}

/* Why the driver refuses a transaction, or NULL. */
static const char *objection(spi_device_handle_t device, const spi_transaction_t *transaction)
{
    uint32_t flags = transaction->flags;
    bool sends = flags & SPI_TRANS_USE_TXDATA || transaction->tx_buffer;
    bool receives = flags & SPI_TRANS_USE_RXDATA || transaction->rx_buffer;
    bool is_half_duplex = device->config.flags & SPI_DEVICE_HALFDUPLEX;
    if ((flags & SPI_TRANS_USE_TXDATA && transaction->length > INLINE_BITS) ||
        (flags & SPI_TRANS_USE_RXDATA && transaction->rxlength > INLINE_BITS))
        return "an SPI transaction was refused: tx_data and rx_data hold only 32 bits";
    if (!device->bus->has_dma &&
        (transaction->length > FIFO_BITS || transaction->rxlength > FIFO_BITS))
        return "an SPI transaction was refused: more than 64 bytes need DMA";
    if (!is_half_duplex && transaction->rxlength > transaction->length)
        return "an SPI transaction was refused: in full duplex, rxlength cannot exceed length";
    if (is_half_duplex && sends && receives && device->bus->has_dma)
        return "an SPI transaction was refused: in half duplex, DMA cannot both send and receive";
    if ((sends && transaction->length == 0) ||
        (is_half_duplex && receives && transaction->rxlength == 0))
        return "an SPI transaction was refused: it has a buffer, and a length of 0";
    if (flags & SPI_TRANS_CS_KEEP_ACTIVE && device->bus->owner != device)
        return "an SPI transaction was refused: to keep CS active, call spi_device_acquire_bus()";
    return NULL;
}

static bool is_valid(spi_device_handle_t device, const spi_transaction_t *transaction)
{
    if (!device || !transaction || device->config.command_bits > 16 ||
        device->config.address_bits > 32)
        return false;
    const char *why_not = objection(device, transaction);
    if (why_not)
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, 0, "%s", why_not);
    return !why_not;
}

esp_err_t spi_device_polling_transmit(spi_device_handle_t device, spi_transaction_t *transaction)
{
    if (!is_valid(device, transaction))
        return ESP_ERR_INVALID_ARG;
    await_bus(&(rtos_call){__func__, GUEST_CALLER, .deadline_ps = SEGSIM_NEVER}, device);
    device->bus->is_busy = true;
    segsim_vmcu_spend(POLLED_SET_UP_PS);
    perform(device, transaction, GUEST_CALLER);
    device->bus->is_busy = false;
    segsim_freertos_wake(device->bus);
    return ESP_OK;
}

static void send_queued(void *context)
{
    spi_bus *bus = context;
    for (pending *first; (first = bus->queue); free(first)) {
        segsim_vmcu_spend(QUEUED_SET_UP_PS);
        perform(first->device, first->transaction, first->site);
        xQueueSend(first->device->results, &first->transaction, 0);
        first->device->queued--;
        bus->queue = first->next;
        segsim_vmcu_tasks_signal(bus);
    }
}

static esp_err_t enqueue(const rtos_call *call, spi_device_handle_t device,
                         spi_transaction_t *transaction)
{
    if (!is_valid(device, transaction))
        return ESP_ERR_INVALID_ARG;
    spi_bus *bus = device->bus;
    /* The one that is going out has left the driver's queue. */
    while (device->queued > device->config.queue_size || bus->is_busy || is_others(device))
        if (!segsim_freertos_await(call, bus))
            return ESP_ERR_TIMEOUT;
    pending **link = &bus->queue;
    while (*link)
        link = &(*link)->next;
    if (!(*link = malloc(sizeof **link)))
        return ESP_ERR_NO_MEM;
    **link = (pending){NULL, device, transaction, call->site};
    device->queued++;
    bus->sender.run = send_queued;
    bus->sender.context = bus;
    if (!segsim_vmcu_thread_is_running(&bus->sender))
        segsim_vmcu_start_thread(&bus->sender);
    return ESP_OK;
}

esp_err_t spi_device_queue_trans(spi_device_handle_t device, spi_transaction_t *transaction,
                                 TickType_t timeout)
{
    return enqueue(
        &(rtos_call){__func__, GUEST_CALLER, .deadline_ps = segsim_freertos_after_ticks(timeout)},
        device, transaction);
}

esp_err_t spi_device_get_trans_result(spi_device_handle_t device, spi_transaction_t **transaction,
                                      TickType_t timeout)
{
    if (!device)
        return ESP_ERR_INVALID_ARG;
    return xQueueReceive(device->results, transaction, timeout) ? ESP_OK : ESP_ERR_TIMEOUT;
}

esp_err_t spi_device_transmit(spi_device_handle_t device, spi_transaction_t *transaction)
{
    const rtos_call call = {__func__, GUEST_CALLER, .deadline_ps = SEGSIM_NEVER};
    spi_transaction_t *done = NULL;
    esp_err_t code = enqueue(&call, device, transaction);
    if (code != ESP_OK)
        return code;
    segsim_freertos_may_block(&call);
    spi_device_get_trans_result(device, &done, portMAX_DELAY);
    if (done != transaction)
        segsim_vmcu_fault(call.site, "spi_device_transmit() asserts: the result is another "
                                     "transaction's, which was queued, or is another task's");
    return ESP_OK;
}
