/* What the MCU says: serial output, advice and faults. */
#include <stdio.h>
#include <stdlib.h>

#include "mcu/native/mcu/inside.h"

enum { BITS_PER_BYTE = 10, MOST_ADVICE = 16 };

void vmcu_uart_send(vmcu_uart *uart, const void *bytes, size_t size)
{
    vmcu_spend(vmcu.turn_ps);
    vmcu_catch_up();
    vmcu.link->serial(bytes, size);
    vmcu_note_deed();
    if (uart->baud == 0)
        return;
    segsim_ps byte_ps = SEGSIM_S(BITS_PER_BYTE) / uart->baud;
    if (uart->empty_ps < vmcu.now_ps)
        uart->empty_ps = vmcu.now_ps;
    uart->empty_ps += (segsim_ps)size * byte_ps;
    vmcu_delay_until(uart->empty_ps - uart->buffer_bytes * byte_ps);
}

void vmcu_advise(const char *advice)
{
    static const char *given[MOST_ADVICE];
    for (int index = 0; index < MOST_ADVICE && given[index] != advice; index++) {
        if (!given[index]) {
            given[index] = advice;
            fprintf(stderr, "segsim: note: %s\n", advice);
            return;
        }
    }
}

void vmcu_fault(uint64_t site, const char *message)
{
    vmcu_catch_up();
    if (vmcu.link->hosted)
        guest_crash(site, "%s", message);
    fprintf(stderr, "segsim: %s\n", message);
    abort();
}
