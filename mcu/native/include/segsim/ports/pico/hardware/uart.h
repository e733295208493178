/* Each UART sends to the run's serial output, and receives what the scenario types. */
#ifndef _HARDWARE_UART_H
#define _HARDWARE_UART_H

#include "../pico.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct uart_inst uart_inst_t;
extern uart_inst_t uart0_inst, uart1_inst;
#define uart0        (&uart0_inst)
#define uart1        (&uart1_inst)
#define uart_default uart0

uint uart_init(uart_inst_t *uart, uint baud);
void uart_write_blocking(uart_inst_t *uart, const uint8_t *bytes, size_t size);
void uart_putc(uart_inst_t *uart, char letter);
void uart_puts(uart_inst_t *uart, const char *text);
bool uart_is_readable(uart_inst_t *uart);
char uart_getc(uart_inst_t *uart);
#define uart_set_baudrate          uart_init
#define uart_putc_raw              uart_putc
#define uart_is_writable(uart)     true
#define uart_set_format(...)       ((void)0)
#define uart_set_hw_flow(...)      ((void)0)
#define uart_set_fifo_enabled(...) ((void)0)

#ifdef __cplusplus
}
#endif
#endif
