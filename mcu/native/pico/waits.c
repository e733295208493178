/*
 * Every wait reads the 1 MHz counter, and polls it until it has moved on far enough. So a wait is
 * up to a microsecond short, and ends within one turn of its loop after a tick:
 *
 *     ticks        |         |         |
 *     wait of 2        [ . . . . . . . . ]
 *
 * The cycles below are estimates from the SDK's source. They are not ranges, since the counter
 * makes up for them.
 */
#include "mcu/native/pico/waits.h"

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/loops.h"

typedef struct wait_cycles {
    int entering, preparing, polling, leaving;
} wait_cycles;

static const wait_cycles busy_32 = {10, 0, 8, 6}, busy_64 = {22, 20, 16, 8};
static const wait_cycles sleeping = {26, 55, 16, 16};

/* A sleep that is longer than this is ended by an interrupt. */
enum { SLEEP_OVERHEAD_US = 6, READ_CYCLES = 6 };

/* Waits by polling that are shorter than this are followed turn by turn. */
#define SHORT_WAIT_PS SEGSIM_US(5)

static absolute_time_t counter(void)
{
    return (absolute_time_t)((segsim_vmcu.now_ps - segsim_vmcu.booted_ps) / SEGSIM_US(1));
}

segsim_ps segsim_pico_time_of(absolute_time_t count)
{
    segsim_ps since_boot_ps = segsim_vmcu_times(count, SEGSIM_US(1));
    return since_boot_ps > SEGSIM_TIME_MAX - segsim_vmcu.booted_ps
               ? SEGSIM_NEVER
               : segsim_vmcu.booted_ps + since_boot_ps;
}

absolute_time_t segsim_pico_after(absolute_time_t count, uint64_t us)
{
    return us < at_the_end_of_time - MIN(count, at_the_end_of_time) ? count + us
                                                                    : at_the_end_of_time;
}

static void spend_cycles(int cycles)
{
    segsim_vmcu.calls++;
    segsim_vmcu_spend(segsim_vmcu_cycles(cycles));
}

uint64_t time_us_64(void)
{
    if (segsim_vmcu.now_ps - segsim_vmcu.idle.since_ps < SHORT_WAIT_PS)
        spend_cycles(READ_CYCLES);
    else
        segsim_vmcu_read_clock(SEGSIM_US(1));
    return counter();
}

static void poll_until(absolute_time_t count, const wait_cycles *cycles)
{
    segsim_ps tick_ps = segsim_pico_time_of(count), turn_ps = segsim_vmcu_cycles(cycles->polling);
    if (tick_ps != SEGSIM_NEVER && tick_ps > segsim_vmcu.now_ps)
        tick_ps += turn_ps - 1 - (tick_ps - segsim_vmcu.now_ps - 1) % turn_ps;
    segsim_vmcu_delay(1, tick_ps == SEGSIM_NEVER ? tick_ps : MAX(tick_ps - segsim_vmcu.now_ps, 0));
}

static void wait_for(uint64_t us, const wait_cycles *cycles)
{
    bool is_in_step = segsim_vmcu_is_in_step_with_counter();
    spend_cycles(cycles->entering);
    absolute_time_t count = counter();
    segsim_ps to_tick_ps = segsim_pico_time_of(count + 1) - segsim_vmcu.now_ps;
    spend_cycles(cycles->preparing);
    segsim_ps polling_since_ps = segsim_vmcu.now_ps;
    poll_until(segsim_pico_after(count, us), cycles);
    segsim_ps spare_ps = MIN(to_tick_ps, segsim_vmcu.now_ps - polling_since_ps);
    spend_cycles(cycles->leaving);
    segsim_vmcu_end_counter_wait(is_in_step ? 0 : spare_ps);
}

static void wait_until(absolute_time_t count, const wait_cycles *cycles)
{
    spend_cycles(cycles->preparing);
    poll_until(count, cycles);
    spend_cycles(cycles->leaving);
}

void busy_wait_us_32(uint32_t us)
{
    wait_for(us, &busy_32);
}

void busy_wait_us(uint64_t us)
{
    wait_for(us, &busy_64);
}

void busy_wait_ms(uint32_t ms)
{
    wait_for(ms * UINT64_C(1000), &busy_32);
}

void busy_wait_until(absolute_time_t time)
{
    wait_until(time, &busy_64);
}

/* The alarm that wakes either core is the first core's. */
static void check_sleep(uint64_t us, uint64_t site)
{
    static bool has_said;
    if (segsim_vmcu.in_interrupt && (us > SLEEP_OVERHEAD_US || &segsim_is_debug_build))
        segsim_vmcu_crash(site,
                          "the firmware sleeps in an alarm or an interrupt: a debug build panics, "
                          "and a release build hangs if that is for over %d us; use busy_wait_us()",
                          SLEEP_OVERHEAD_US);
    if (segsim_vmcu.in_interrupt && !has_said)
        segsim_vmcu_assume("The firmware sleeps in an alarm or an interrupt. That was taken to be "
                           "in a release build: a debug build panics.");
    has_said |= segsim_vmcu.in_interrupt;
    if (us > SLEEP_OVERHEAD_US && segsim_vmcu.masked && !segsim_vmcu.thread)
        segsim_vmcu_hang(site, "a sleep never ends: it waits for an alarm's interrupt, and "
                               "interrupts are off; use busy_wait_us()");
}

void sleep_us(uint64_t us)
{
    check_sleep(us, GUEST_CALLER);
    wait_for(us, &sleeping);
}

void sleep_ms(uint32_t ms)
{
    check_sleep(ms * UINT64_C(1000), GUEST_CALLER);
    wait_for(ms * UINT64_C(1000), &sleeping);
}

void sleep_until(absolute_time_t time)
{
    check_sleep(time > counter() ? time - counter() : 0, GUEST_CALLER);
    wait_until(time, &sleeping);
}
