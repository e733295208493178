#include "mcu/native/arduino/cores/waits.h"

#include <avr/interrupt.h>

#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/loops.h"
#include "mcu/native/virtual_mcu/tasks.h"
#include "support/times.h"

static bool started;
static int masking_depth;
static segsim_ps blocked_since_ps = SEGSIM_NEVER; /* counted from boot */
static uint64_t lost_ticks;

static segsim_ps uptime_ps(void)
{
    return segsim_vmcu.now_ps - segsim_vmcu.booted_ps;
}

/* After the virtual MCU has powered on, and before the sketch's own constructors. */
__attribute__((constructor(103))) static void reset(void)
{
    if (!segsim_vmcu.connection->hosted)
        return;
    if (segsim_vmcu.profile->arduino.hertz != segsim_vmcu.profile->hertz)
        segsim_vmcu_set_hertz(segsim_vmcu.profile->arduino.hertz);
    started = !&segsim_arduino_has_main;
    if (!started && segsim_arduino_core()->interrupts.off_until_init)
        cli();
}

void segsim_arduino_init(void)
{
    if (!started && segsim_arduino_core()->interrupts.off_until_init)
        sei();
    started = true;
}

bool segsim_arduino_has_started(void)
{
    return started || !segsim_vmcu.connection->hosted;
}

const char *segsim_arduino_why_blocked(void)
{
    const core_interrupts *rules = &segsim_arduino_core()->interrupts;
    if (segsim_vmcu.in_interrupt && !rules->core_goes_first)
        return "it is called from an interrupt handler";
    if (!segsim_vmcu.masked)
        return NULL;
    return rules->off_until_init && !segsim_arduino_has_started()
               ? "interrupts are off until the core's init(), which follows global constructors"
               : "interrupts are off";
}

void segsim_arduino_need_interrupts(const char *call, uint64_t site)
{
    const char *why = segsim_arduino_why_blocked();
    if (why)
        segsim_vmcu_hang(site, "%s never returns: it waits for an interrupt, and %s", call, why);
}

static void note_blocking(bool blocked)
{
    segsim_ps (*tick_ps)(void) = segsim_arduino_core()->time.tick_ps;
    if (!tick_ps || blocked == (blocked_since_ps != SEGSIM_NEVER))
        return;
    int64_t missed = blocked ? 0 : uptime_ps() / tick_ps() - blocked_since_ps / tick_ps();
    if (missed > 1)
        lost_ticks += missed - 1;
    blocked_since_ps = blocked ? uptime_ps() : SEGSIM_NEVER;
}

bool segsim_allow_interrupts(bool allowed)
{
    const core_interrupts *rules = &segsim_arduino_core()->interrupts;
    bool were_allowed = !segsim_vmcu.masked;
    if (rules->masking_nests) {
        masking_depth += allowed ? -(masking_depth > 0) : 1;
        allowed = masking_depth == 0;
    }
    if (!segsim_vmcu.in_interrupt || rules->core_goes_first)
        note_blocking(!allowed);
    segsim_vmcu_mask_interrupts(!allowed);
    return were_allowed;
}

void segsim_arduino_run_handler(void (*handler)(void *), void *argument)
{
    const core_interrupts *rules = &segsim_arduino_core()->interrupts;
    note_blocking(!rules->core_goes_first);
    handler(argument);
    /* An AVR's return from an interrupt turns them on again. */
    if (rules->off_until_init)
        segsim_vmcu.masked = false;
    note_blocking(segsim_vmcu.masked);
}

core_ticks segsim_arduino_read_ticks(segsim_ps grain_ps)
{
    segsim_ps now_ps = segsim_vmcu_read_clock(grain_ps);
    segsim_ps tick_ps = segsim_arduino_core()->time.tick_ps();
    segsim_ps counted_ps = now_ps < blocked_since_ps ? now_ps : blocked_since_ps;
    return (core_ticks){.counted = counted_ps / tick_ps - lost_ticks,
                        .pending = now_ps / tick_ps > counted_ps / tick_ps,
                        .within_ps = now_ps % tick_ps};
}

uint64_t segsim_arduino_counter_millis(void)
{
    return segsim_vmcu_read_clock(SEGSIM_MS(1)) / SEGSIM_MS(1);
}

uint64_t segsim_arduino_counter_micros(void)
{
    return segsim_vmcu_read_clock(SEGSIM_US(1)) / SEGSIM_US(1);
}

void segsim_arduino_await_counter(uint64_t us, vmcu_cost *read_cost)
{
    bool is_in_step = segsim_vmcu_is_in_step_with_counter();
    segsim_vmcu_pay(read_cost);
    if (us == 0)
        return;
    /* The counter is read once more at least, however soon it steps. */
    segsim_ps soonest_ps = segsim_vmcu_after(1, segsim_vmcu_cycles(read_cost->cycles.quick));
    segsim_ps end_ps = segsim_vmcu_after(us, SEGSIM_US(1));
    if (end_ps != SEGSIM_NEVER)
        end_ps -= uptime_ps() % SEGSIM_US(1);
    end_ps = later(end_ps, soonest_ps);
    segsim_ps to_tick_ps = SEGSIM_US(1) - uptime_ps() % SEGSIM_US(1);
    segsim_vmcu_delay(1, end_ps - segsim_vmcu.now_ps);
    segsim_vmcu_end_counter_wait(is_in_step ? 0 : earlier(to_tick_ps, end_ps - soonest_ps));
}

void segsim_arduino_await_ticks(uint32_t ms, uint64_t site)
{
    if (ms > 0)
        segsim_arduino_need_interrupts("delay()", site);
    segsim_ps end_ps = segsim_vmcu_after(ms, SEGSIM_MS(1));
    if (end_ps != SEGSIM_NEVER)
        end_ps -= uptime_ps() % SEGSIM_MS(1);
    segsim_vmcu_task_sleep_until(end_ps);
}
