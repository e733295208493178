#include "mcu/native/virtual_mcu/uart.h"

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/tasks.h"

enum { BITS_PER_BYTE = 10 };

void segsim_vmcu_uart_send(vmcu_uart *uart, const void *bytes, size_t size)
{
    segsim_vmcu_spend(segsim_vmcu.turn_ps);
    segsim_vmcu_catch_up();
    segsim_vmcu.connection->serial(bytes, size);
    segsim_vmcu_note_action();
    if (uart->baud == 0)
        return;
    segsim_ps byte_ps = SEGSIM_S(BITS_PER_BYTE) / uart->baud;
    if (uart->empty_ps < segsim_vmcu.now_ps)
        uart->empty_ps = segsim_vmcu.now_ps;
    uart->empty_ps += (segsim_ps)size * byte_ps;
    segsim_ps room_ps = uart->empty_ps - uart->buffer_bytes * byte_ps;
    if (room_ps > segsim_vmcu.now_ps)
        segsim_vmcu_tasks_note_rest();
    segsim_vmcu_delay_until(room_ps);
}
