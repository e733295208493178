#include "mcu/avr/watchdog.h"

#include <avr_watchdog.h>

#include "mcu/avr/events.h"
#include "mcu/avr/interrupts.h"
#include "mcu/avr/registers.h"

enum { WDE = 0x08, WDCE = 0x10, WDP = 0x27, WDIE = 0x40, WDIF = 0x80 };
enum { UNLOCKED_CYCLES = 4, LONGEST_SETTING = 9 };

#define SHORTEST_PS SEGSIM_MS(16) /* 2,048 periods */

static struct {
    const avr_watchdog_t *registers;
    interrupt *timeout;
    event locks, expires;
    segsim_ps start_ps; /* of the present count */
} watchdog;

static uint8_t *control(void)
{
    return &core->data[watchdog.registers->wde.reg];
}

static segsim_ps deadline(void)
{
    unsigned setting = core_gather_bits(watchdog.registers->wdp, 4);
    return watchdog.start_ps + (SHORTEST_PS << sooner(setting, LONGEST_SETTING));
}

static void plan(segsim_ps now_ps)
{
    if (*control() & (WDE | WDIE))
        event_set_time(&watchdog.expires, deadline() > now_ps ? deadline() : now_ps);
    else
        event_cancel(&watchdog.expires);
}

/* WDR leaves the event where it is, so it may find that there is time left. */
static void on_expiry(cycle_count cycle, void *context)
{
    (void)context;
    segsim_ps now_ps = watchdog.expires.time_ps;
    if (deadline() <= now_ps) {
        watchdog.start_ps = now_ps;
        if (*control() & WDE && (*control() & (WDIE | WDIF)) != WDIE)
            core->state = cpu_Stopped;
        else
            interrupt_raise(watchdog.timeout, cycle);
    }
    plan(now_ps);
}

static void on_handler_entry(void)
{
    if (*control() & WDE)
        *control() &= (uint8_t)~WDIE;
}

static void on_lock(cycle_count cycle, void *context)
{
    (void)cycle;
    (void)context;
    *control() &= (uint8_t)~WDCE;
}

/* Only just after a write of WDCE and WDE can WDE be cleared, or the time-out changed. */
static void on_control_write(unsigned address, uint8_t value, void *context)
{
    (void)context;
    uint8_t before = core->data[address];
    bool has_interrupt = watchdog.timeout->number;
    uint8_t after = (before & ~value & WDIF) | (value & (has_interrupt ? WDIE | WDE : WDE));
    after |= (before & WDCE || !has_interrupt ? value : before) & WDP;
    if (!(before & WDCE))
        after |= before & WDE;
    if (has_interrupt && core_bits(watchdog.registers->wdrf))
        after |= WDE;
    if (value & WDCE && value & WDE) {
        after |= WDCE;
        event_set(&watchdog.locks, register_access_end() + UNLOCKED_CYCLES + 1);
    }
    core->data[address] = after;

    segsim_ps now_ps = clock_time_of(register_access_end());
    if (!(before & (WDE | WDIE)))
        watchdog.start_ps = now_ps;
    plan(now_ps);
}

static int on_instruction(avr_io_t *peripheral, uint32_t request, void *argument)
{
    (void)peripheral;
    (void)argument;
    if (request != AVR_IOCTL_WATCHDOG_RESET)
        return -1;
    watchdog.start_ps = clock_time_of(core->cycle + 1);
    return 0;
}

void watchdog_attach(void)
{
    avr_watchdog_t *registers = core_peripheral("watchdog", NULL);
    if (!registers)
        return;
    registers->io.ioctl = on_instruction;
    watchdog.registers = registers;
    watchdog.locks.happen = on_lock;
    watchdog.expires.happen = on_expiry;
    watchdog.timeout = interrupt_add(&registers->watchdog, "WDT");
    watchdog.timeout->wakes_from = SLEEP_DOWN;
    watchdog.timeout->on_entry = on_handler_entry;
    register_on_write(registers->wde.reg, on_control_write, NULL);
}

void watchdog_restart(bool has_bitten, bool has_boot_loader)
{
    if (has_bitten)
        segsim_guest_assume("The watchdog reset the MCU, which was taken for a restart that the "
                            "firmware meant, and not for a missing wdt_reset().");
    if (!watchdog.registers || has_boot_loader)
        return;
    /* PORF is the first bit of the register that has WDRF. */
    core_set_bit((avr_regbit_t)AVR_IO_REGBIT(watchdog.registers->wdrf.reg, 0), !has_bitten);
    core_set_bit(watchdog.registers->wdrf, has_bitten);
    /* On the cores whose watchdog can interrupt, WDRF keeps it running. */
    *control() = has_bitten && watchdog.timeout->number ? WDE : 0;
    watchdog.start_ps = clock_time_of(core->cycle);
    plan(watchdog.start_ps);
}
