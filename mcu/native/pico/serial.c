/* Standard input and the UARTs. Typed bytes wait until the firmware reads them. */
#include <pico/stdlib.h>
#include <string.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/loops.h"
#include "mcu/native/virtual_mcu/uart.h"

enum { NO_BYTE = -1, FIFO_BYTES = 32, STDIO_BAUD = 115200 };

struct uart_inst {
    vmcu_uart sender; /* of 0 baud until it is set up */
};

uart_inst_t uart0_inst, uart1_inst;

static bool has_stdio;
static int next_byte = NO_BYTE;

static bool has_byte(void)
{
    segsim_vmcu_read_clock(SEGSIM_US(100));
    if (next_byte == NO_BYTE)
        next_byte = segsim_vmcu_serial_input();
    return next_byte != NO_BYTE;
}

static int take_byte(segsim_ps deadline_ps)
{
    while (!has_byte()) {
        if (segsim_vmcu.now_ps >= deadline_ps)
            return PICO_ERROR_TIMEOUT;
        segsim_vmcu_sleep_until(deadline_ps);
    }
    int byte = next_byte;
    next_byte = NO_BYTE;
    segsim_vmcu_note_action();
    return byte;
}

static ssize_t read_stdin(void *cookie, char *bytes, size_t size)
{
    (void)cookie;
    (void)size;
    *bytes = (char)take_byte(SEGSIM_NEVER);
    return 1;
}

bool stdio_init_all(void)
{
    if (!has_stdio && segsim_vmcu.connection->hosted) {
        FILE *typed = fopencookie(NULL, "r", (cookie_io_functions_t){.read = read_stdin});
        if (!typed)
            segsim_vmcu_fault(0, "there is no memory left for the MCU");
        stdin = typed;
    }
    uart_init(uart_default, STDIO_BAUD);
    has_stdio = true;
    return true;
}

int getchar_timeout_us(uint32_t us)
{
    if (has_stdio)
        return take_byte(segsim_vmcu_after(us, SEGSIM_US(1)));
    segsim_vmcu_report(SEGSIM_MISSING_SETUP, GUEST_CALLER,
                       "nothing can be read before stdio_init_all()");
    busy_wait_us_32(us);
    return PICO_ERROR_TIMEOUT;
}

uint uart_init(uart_inst_t *uart, uint baud)
{
    uart->sender = (vmcu_uart){.baud = baud, .buffer_bytes = FIFO_BYTES};
    return baud;
}

static bool is_on(const uart_inst_t *uart, uint64_t site)
{
    if (uart->sender.baud == 0)
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, site, "uart%d is used before uart_init()",
                           uart == uart1);
    return uart->sender.baud > 0;
}

void uart_write_blocking(uart_inst_t *uart, const uint8_t *bytes, size_t size)
{
    if (is_on(uart, GUEST_CALLER))
        segsim_vmcu_uart_send(&uart->sender, bytes, size);
}

void uart_putc(uart_inst_t *uart, char letter)
{
    if (is_on(uart, GUEST_CALLER))
        segsim_vmcu_uart_send(&uart->sender, &letter, 1);
}

void uart_puts(uart_inst_t *uart, const char *text)
{
    if (is_on(uart, GUEST_CALLER))
        segsim_vmcu_uart_send(&uart->sender, text, strlen(text));
}

bool uart_is_readable(uart_inst_t *uart)
{
    return has_byte() && is_on(uart, GUEST_CALLER);
}

char uart_getc(uart_inst_t *uart)
{
    if (!is_on(uart, GUEST_CALLER))
        segsim_vmcu_hang(GUEST_CALLER, "uart_getc() never returns: the UART is off");
    return (char)take_byte(SEGSIM_NEVER);
}
