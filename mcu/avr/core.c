#include "mcu/avr/core.h"

#include <string.h>

#include <sim_core.h>

avr_t *core;

void *core_peripheral(const char *kind, const void *after)
{
    /* Each of simavr's peripherals begins with its avr_io_t. */
    avr_io_t *peripheral = after ? ((const avr_io_t *)after)->next : core->io_port;
    while (peripheral && strcmp(peripheral->kind, kind) != 0)
        peripheral = peripheral->next;
    return peripheral;
}

void core_run_until(cycle_count cycle)
{
    core->interrupt_state = 0;
    core->run_cycle_count = cycle > core->cycle ? cycle - core->cycle : 0;
    core->pc = avr_run_one(core);
}

unsigned core_gather_bits(const avr_regbit_t *bits, int count)
{
    unsigned number = 0;
    for (int i = 0; i < count; i++)
        number |= core_bits(bits[i]) << i;
    return number;
}
