#include "mcu/avr/core.h"

#include <string.h>

#include "firmware/link/guest.h"

static struct {
    segsim_ps start_ps;
    uint64_t hertz;
    uint64_t half_cycle_ps, remainder; /* half a second over the frequency */
} timebase;

void core_start_clock(const avr_t *avr, segsim_ps start_ps)
{
    timebase.start_ps = start_ps;
    timebase.hertz = avr->frequency;
    timebase.half_cycle_ps = SEGSIM_MS(500) / timebase.hertz;
    timebase.remainder = SEGSIM_MS(500) % timebase.hertz;
}

/* Exact at any frequency, so that rounding never builds up. */
static segsim_ps time_of(uint64_t half_cycles)
{
    uint64_t time_ps = half_cycles * timebase.half_cycle_ps;
    if (timebase.remainder)
        time_ps += half_cycles / timebase.hertz * timebase.remainder +
                   half_cycles % timebase.hertz * timebase.remainder / timebase.hertz;
    return timebase.start_ps + (segsim_ps)time_ps;
}

void core_reach(avr_cycle_count_t cycle)
{
    segsim_guest_wait_until(time_of(2 * cycle));
}

void core_reach_half_before(avr_cycle_count_t cycle)
{
    segsim_guest_wait_until(time_of(cycle ? 2 * cycle - 1 : 0));
}

avr_cycle_count_t core_cycle_at(segsim_ps time_ps)
{
    if (time_ps <= timebase.start_ps)
        return 0;
    double estimate = (double)(time_ps - timebase.start_ps) * 1e-12 * (double)timebase.hertz;
    avr_cycle_count_t cycle = estimate > 1 ? (avr_cycle_count_t)estimate - 1 : 0;
    while (time_of(2 * cycle) < time_ps)
        cycle++;
    return cycle;
}

void core_set_timer(avr_t *avr, avr_cycle_count_t cycle, avr_cycle_timer_t timer)
{
    avr_cycle_timer_register(avr, cycle > avr->cycle ? cycle - avr->cycle : 0, timer, NULL);
}

void *core_peripheral(const avr_t *avr, const char *kind, const void *after)
{
    /* Each of simavr's peripherals begins with its avr_io_t. */
    avr_io_t *peripheral = after ? ((const avr_io_t *)after)->next : avr->io_port;
    while (peripheral && strcmp(peripheral->kind, kind) != 0)
        peripheral = peripheral->next;
    return peripheral;
}

void core_on_write(avr_t *avr, avr_io_addr_t address, avr_io_write_t write, void *context)
{
    avr->io[AVR_DATA_TO_IO(address)].w.c = write;
    avr->io[AVR_DATA_TO_IO(address)].w.param = context;
}

void core_on_read(avr_t *avr, avr_io_addr_t address, avr_io_read_t read, void *context)
{
    avr->io[AVR_DATA_TO_IO(address)].r.c = read;
    avr->io[AVR_DATA_TO_IO(address)].r.param = context;
}

avr_cycle_count_t core_access_end(const avr_t *avr)
{
    uint16_t opcode = core_opcode(avr, avr->pc);
    bool is_in_or_out = (opcode & 0xf000) == 0xb000;
    bool is_sbic_or_sbis = (opcode & 0xfd00) == 0x9900;
    return avr->cycle + (is_in_or_out || is_sbic_or_sbis ? 1 : 2);
}
