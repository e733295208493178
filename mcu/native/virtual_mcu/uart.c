#include "mcu/native/virtual_mcu/uart.h"

#include <stdio.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/tasks.h"

enum { BITS_PER_BYTE = 10 };

static bool is_outside_task(void)
{
    return segsim_vmcu.in_interrupt || segsim_vmcu.masked;
}

static const char *place(void)
{
    return segsim_vmcu.in_interrupt ? "in an interrupt" : "in a critical section";
}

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
    if (room_ps > segsim_vmcu.now_ps) {
        if (segsim_vmcu.profile->output_needs_task && !uart->polls && is_outside_task())
            segsim_vmcu_crash(0,
                              "a write to a full serial port blocks %s, until the interrupt "
                              "watchdog resets the MCU; print from a task",
                              place());
        segsim_vmcu_tasks_note_rest();
    }
    segsim_vmcu_delay_until(room_ps);
}

void segsim_vmcu_lock_stdout(const char *call, const char *instead)
{
    if (segsim_vmcu.profile->output_needs_task && is_outside_task())
        segsim_vmcu_crash(0, "%s is called %s, and aborts there, as it takes a mutex; use %s", call,
                          place(), instead);
}

static ssize_t write_stdout(void *cookie, const char *bytes, size_t size)
{
    (void)cookie;
    segsim_vmcu_lock_stdout("printf() or its kin", "esp_rom_printf()");
    segsim_vmcu.connection->serial(bytes, size);
    return (ssize_t)size;
}

void segsim_vmcu_guard_stdout(void)
{
    if (!segsim_vmcu.profile->output_needs_task)
        return;
    FILE *guarded = fopencookie(NULL, "w", (cookie_io_functions_t){.write = write_stdout});
    if (guarded && setvbuf(guarded, NULL, _IONBF, 0) == 0)
        stdout = guarded;
}
