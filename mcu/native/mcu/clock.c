/* The MCU's time, its alarms, and the running of interrupts. */
#include <math.h>

#include "mcu/native/mcu/inside.h"
#include "support/times.h"

/* How far the MCU's clock may get ahead of the board's. */
#define LEAD_PS SEGSIM_MS(1)

/* How often a watched pin of the chip's is looked at, beside at each change on the bus. */
#define WATCH_PS SEGSIM_US(250)

/* Going into a handler and out again. It also keeps a level interrupt from stopping time. */
enum { INTERRUPT_CYCLES = 24 };

vmcu_state vmcu;

static vmcu_alarm *alarms; /* soonest first */

static segsim_ps sum(segsim_ps one_ps, segsim_ps other_ps)
{
    return other_ps > SEGSIM_TIME_MAX - one_ps ? SEGSIM_NEVER : one_ps + other_ps;
}

segsim_ps vmcu_cycles(double cycles)
{
    return llround(fmin(cycles * 1e12 / vmcu.hertz, (double)SEGSIM_TIME_MAX));
}

segsim_ps vmcu_times(uint64_t count, segsim_ps unit_ps)
{
    segsim_ps product_ps;
    return __builtin_mul_overflow(count, unit_ps, &product_ps) ? SEGSIM_NEVER : product_ps;
}

segsim_ps vmcu_after(uint64_t count, segsim_ps unit_ps)
{
    vmcu_spend(0);
    return sum(vmcu.now_ps, vmcu_times(count, unit_ps));
}

void vmcu_set_hertz(double hertz)
{
    vmcu.hertz = vmcu.settings.clock_hertz > 0 ? vmcu.settings.clock_hertz : hertz;
    vmcu.turn_ps = vmcu_cycles(vmcu.profile->turn_cycles);
    vmcu.gpio_ps = vmcu.settings.gpio_ps;
    if (vmcu.gpio_ps <= 0)
        vmcu.gpio_ps = vmcu_cycles(vmcu.profile->gpio_cycles);
}

bool vmcu_alarm_is_set(const vmcu_alarm *alarm)
{
    const vmcu_alarm *each = alarms;
    while (each && each != alarm)
        each = each->next;
    return each != NULL;
}

bool vmcu_cancel_alarm(vmcu_alarm *alarm)
{
    for (vmcu_alarm **link = &alarms; *link; link = &(*link)->next) {
        if (*link == alarm) {
            *link = alarm->next;
            return true;
        }
    }
    return false;
}

void vmcu_cancel_alarms(void)
{
    alarms = NULL;
}

void vmcu_set_alarm(vmcu_alarm *alarm, segsim_ps due_ps, segsim_ps period_ps)
{
    vmcu_cancel_alarm(alarm);
    vmcu_alarm **link = &alarms;
    while (*link && (*link)->due_ps <= due_ps)
        link = &(*link)->next;
    alarm->due_ps = due_ps;
    alarm->period_ps = period_ps;
    alarm->next = *link;
    *link = alarm;
    vmcu.due_ps = earlier(vmcu.due_ps, due_ps);
}

static bool interruptible(void)
{
    return !vmcu.masked && !vmcu.in_interrupt;
}

static segsim_ps next_alarm_ps(void)
{
    return alarms && interruptible() ? alarms->due_ps : SEGSIM_NEVER;
}

static bool ring_alarm(void)
{
    vmcu_alarm *alarm = alarms;
    if (!alarm || alarm->due_ps > vmcu.now_ps)
        return false;
    alarms = alarm->next;
    if (alarm->period_ps > 0) {
        /* Periods that went by unserved are lost, as a hardware flag counts only to one. */
        segsim_ps late_ps = (vmcu.now_ps - alarm->due_ps) % alarm->period_ps;
        vmcu_set_alarm(alarm, sum(vmcu.now_ps - late_ps, alarm->period_ps), alarm->period_ps);
    }
    alarm->handler(alarm->context);
    return true;
}

/* Runs one interrupt, if one is due and allowed. */
static bool serve_interrupt(void)
{
    if (!interruptible())
        return vmcu_poll_pins(false);
    vmcu.in_interrupt = true;
    bool served = vmcu_poll_pins(true) || ring_alarm();
    if (served)
        vmcu_pass(vmcu_cycles(INTERRUPT_CYCLES));
    vmcu.in_interrupt = false;
    vmcu.due_ps = 0;
    if (served && vmcu.after_interrupts)
        vmcu.after_interrupts();
    return served;
}

/* Settles what happened while the MCU was not looking: stores, loops and a test's own waits. */
static void take_stock(void)
{
    if (vmcu.before_time)
        vmcu.before_time();
    if (!vmcu.link->hosted) {
        vmcu.now_ps = sum(vmcu.link->now(), vmcu.owed_ps);
        vmcu.owed_ps = 0;
    }
}

/* Moves the board on to `until_ps`, or less far. Returns true if it stopped as the bus changed. */
static bool advance(segsim_ps until_ps, bool heed_bus)
{
    if (until_ps == SEGSIM_NEVER && vmcu.link->hosted && !heed_bus)
        guest_idle();
    vmcu_catch_up();
    until_ps = earlier(until_ps, SEGSIM_TIME_MAX);
    bool changed = false;
    if (heed_bus)
        changed = vmcu.link->wait_for_bus(until_ps);
    else
        vmcu.link->wait_until(until_ps);
    vmcu.now_ps = vmcu.link->now();
    return changed;
}

static void run_until(segsim_ps until_ps, bool light_sleep)
{
    for (bool woken = false;;) {
        while (serve_interrupt())
            woken = true;
        if (vmcu.now_ps >= earlier(until_ps, SEGSIM_TIME_MAX) || (woken && light_sleep))
            break;
        bool watching = vmcu_watching() == VMCU_CHIP_WATCHED;
        segsim_ps step_ps = earlier(until_ps, next_alarm_ps());
        if (watching)
            step_ps = earlier(step_ps, vmcu.now_ps + WATCH_PS);
        woken = advance(step_ps, watching || light_sleep);
    }
    bool eager = !vmcu.link->hosted || vmcu.before_time || vmcu_watching() == VMCU_CHIP_WATCHED;
    vmcu.due_ps = eager ? 0 : earlier(vmcu.now_ps + LEAD_PS, next_alarm_ps());
    vmcu_catch_up();
}

void vmcu_pass(segsim_ps duration_ps)
{
    take_stock();
    run_until(sum(vmcu.now_ps, duration_ps), false);
}

void vmcu_delay(uint64_t count, segsim_ps unit_ps)
{
    vmcu_spend(vmcu_times(count, unit_ps));
    if (count > 0)
        vmcu_note_deed();
}

void vmcu_delay_until(segsim_ps time_ps)
{
    take_stock();
    run_until(time_ps, false);
    vmcu_note_deed();
}

void vmcu_sleep_until(segsim_ps time_ps)
{
    take_stock();
    run_until(time_ps, true);
}

void vmcu_halt(void)
{
    for (;;)
        vmcu_pass(SEGSIM_NEVER);
}

void vmcu_mask_interrupts(bool masked)
{
    vmcu.masked = masked;
    if (!masked && (alarms || vmcu_watching() != VMCU_NOTHING_WATCHED))
        vmcu_pass(0);
}
