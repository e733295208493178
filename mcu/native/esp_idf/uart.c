#include "mcu/native/virtual_mcu/uart.h"

#include <driver/uart.h>

#include "mcu/native/esp_idf/timer.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/diagnostics.h"

#define LOOK_PS SEGSIM_MS(5)

enum { FIFO_BYTES = 128, USUAL_BAUD = 115200, BITS_PER_BYTE = 10 };

typedef struct uart_state {
    vmcu_uart output;
    QueueHandle_t input, events;
} uart_state;

static uart_state uarts[UART_NUM_MAX];
static uart_state *listener; /* the last to be installed or read gets what is typed */

/* Takes in as much as the baud rate has let through since the last look. */
static void receive(void *unused)
{
    (void)unused;
    uart_event_t event = {.type = UART_DATA, .timeout_flag = true};
    size_t most = 1 + (size_t)(listener->output.baud / BITS_PER_BYTE * LOOK_PS / SEGSIM_S(1));
    for (int byte; event.size < most && (byte = segsim_vmcu_serial_input()) >= 0; event.size++)
        xQueueSend(listener->input, &(uint8_t){(uint8_t)byte}, 0);
    if (event.size > 0 && listener->events)
        xQueueSend(listener->events, &event, 0);
}

static bool exists(uart_port_t port)
{
    return port >= 0 && port < UART_NUM_MAX;
}

static bool is_installed(uart_port_t port, uint64_t site)
{
    if (exists(port) && !uarts[port].input)
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site,
                           "UART%d does nothing: uart_driver_install() was not called", port);
    return exists(port) && uarts[port].input;
}

esp_err_t uart_driver_install(uart_port_t port, int rx_size, int tx_size, int event_count,
                              QueueHandle_t *events, int flags)
{
    static vmcu_timer looking = {.callback = receive};
    (void)flags;
    if (!exists(port) || uarts[port].input || rx_size <= FIFO_BYTES)
        return ESP_FAIL;
    listener = &uarts[port];
    listener->input = xQueueCreate(rx_size, 1);
    listener->output.buffer_bytes = FIFO_BYTES + tx_size;
    if (listener->output.baud == 0)
        listener->output.baud = USUAL_BAUD;
    if (events && event_count > 0)
        *events = listener->events = xQueueCreate(event_count, sizeof(uart_event_t));
    segsim_vmcu_timer_start(segsim_esp_timer_task(), &looking, segsim_vmcu_after(1, LOOK_PS),
                            LOOK_PS);
    return ESP_OK;
}

esp_err_t uart_param_config(uart_port_t port, const uart_config_t *config)
{
    if (!exists(port) || !config || config->baud_rate <= 0)
        return ESP_FAIL;
    uarts[port].output.baud = config->baud_rate;
    return ESP_OK;
}

int uart_write_bytes(uart_port_t port, const void *bytes, size_t size)
{
    if (!is_installed(port, GUEST_CALLER))
        return -1;
    segsim_vmcu_uart_send(&uarts[port].output, bytes, size);
    return (int)size;
}

int uart_read_bytes(uart_port_t port, void *bytes, uint32_t size, TickType_t timeout)
{
    if (!is_installed(port, GUEST_CALLER))
        return -1;
    listener = &uarts[port];
    uint32_t count = 0;
    while (count < size && xQueueReceive(uarts[port].input, (uint8_t *)bytes + count, timeout))
        count++;
    return (int)count;
}

esp_err_t uart_get_buffered_data_len(uart_port_t port, size_t *size)
{
    if (!is_installed(port, GUEST_CALLER))
        return ESP_FAIL;
    listener = &uarts[port];
    *size = uxQueueMessagesWaiting(listener->input);
    return ESP_OK;
}

esp_err_t uart_flush_input(uart_port_t port)
{
    return is_installed(port, GUEST_CALLER) && xQueueReset(uarts[port].input) ? ESP_OK : ESP_FAIL;
}
