/* The UARTs. Each writes to the serial output, and reads what the scenario types. */
#ifndef SEGSIM_DRIVER_UART_H
#define SEGSIM_DRIVER_UART_H

#include "../freertos/FreeRTOS.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { UART_NUM_0, UART_NUM_1, UART_NUM_2, UART_NUM_MAX };
typedef int uart_port_t;
#define UART_PIN_NO_CHANGE (-1)

typedef enum {
    UART_DATA_5_BITS,
    UART_DATA_6_BITS,
    UART_DATA_7_BITS,
    UART_DATA_8_BITS
} uart_word_length_t;
typedef enum { UART_PARITY_DISABLE, UART_PARITY_EVEN = 2, UART_PARITY_ODD } uart_parity_t;
typedef enum { UART_STOP_BITS_1 = 1, UART_STOP_BITS_1_5, UART_STOP_BITS_2 } uart_stop_bits_t;
typedef enum {
    UART_HW_FLOWCTRL_DISABLE,
    UART_HW_FLOWCTRL_RTS,
    UART_HW_FLOWCTRL_CTS,
    UART_HW_FLOWCTRL_CTS_RTS
} uart_hw_flowcontrol_t;
typedef enum { UART_SCLK_APB = 4, UART_SCLK_DEFAULT = UART_SCLK_APB } uart_sclk_t;

typedef struct {
    int baud_rate;
    uart_word_length_t data_bits;
    uart_parity_t parity;
    uart_stop_bits_t stop_bits;
    uart_hw_flowcontrol_t flow_ctrl;
    uint8_t rx_flow_ctrl_thresh;
    uart_sclk_t source_clk;
} uart_config_t;

typedef enum {
    UART_DATA,
    UART_BREAK,
    UART_BUFFER_FULL,
    UART_FIFO_OVF,
    UART_FRAME_ERR,
    UART_PARITY_ERR,
    UART_DATA_BREAK,
    UART_PATTERN_DET,
} uart_event_type_t;

typedef struct {
    uart_event_type_t type;
    size_t size;
    bool timeout_flag;
} uart_event_t;

esp_err_t uart_driver_install(uart_port_t port, int rx_size, int tx_size, int event_count,
                              QueueHandle_t *events, int flags);
esp_err_t uart_param_config(uart_port_t port, const uart_config_t *config);
int uart_write_bytes(uart_port_t port, const void *bytes, size_t size);
int uart_read_bytes(uart_port_t port, void *bytes, uint32_t size, TickType_t timeout);
esp_err_t uart_get_buffered_data_len(uart_port_t port, size_t *size);
esp_err_t uart_flush_input(uart_port_t port);
#define uart_flush(port)                     uart_flush_input(port)
#define uart_set_pin(port, tx, rx, rts, cts) SEGSIM_ACCEPT(tx, rx)
#define uart_wait_tx_done(port, timeout)     SEGSIM_ACCEPT(port, timeout)

#ifdef __cplusplus
}
#endif
#endif
