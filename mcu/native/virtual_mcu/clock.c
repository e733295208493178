#include "mcu/native/virtual_mcu/clock.h"

#include <math.h>

#include "mcu/native/virtual_mcu/connection.h"
#include "mcu/native/virtual_mcu/pins.h"
#include "mcu/native/virtual_mcu/threads.h"
#include "support/times.h"

/* How far the MCU's clock may get ahead of the simulation's. */
#define LEAD_PS SEGSIM_MS(1)

/* Going into a handler and out again. It also keeps a level interrupt from stopping time. */
enum { INTERRUPT_CYCLES = 24 };

vmcu_state segsim_vmcu;

static vmcu_alarm *alarms;    /* soonest first */
static segsim_ps main_due_ps; /* when the main core goes on, while a thread runs */

static segsim_ps sum(segsim_ps one_ps, segsim_ps other_ps)
{
    return other_ps > SEGSIM_TIME_MAX - one_ps ? SEGSIM_NEVER : one_ps + other_ps;
}

segsim_ps segsim_vmcu_cycles(double cycles)
{
    return llround(fmin(cycles * 1e12 / segsim_vmcu.hertz, (double)SEGSIM_TIME_MAX));
}

segsim_ps segsim_vmcu_times(uint64_t count, segsim_ps unit_ps)
{
    segsim_ps product_ps;
    return __builtin_mul_overflow(count, unit_ps, &product_ps) ? SEGSIM_NEVER : product_ps;
}

segsim_ps segsim_vmcu_after(uint64_t count, segsim_ps unit_ps)
{
    segsim_vmcu_spend(0);
    return sum(segsim_vmcu.now_ps, segsim_vmcu_times(count, unit_ps));
}

void segsim_vmcu_set_hertz(double hertz)
{
    segsim_vmcu.hertz =
        segsim_vmcu.settings.clock_hertz > 0 ? segsim_vmcu.settings.clock_hertz : hertz;
    segsim_vmcu_reprice();
    if (segsim_vmcu.connection->hosted)
        segsim_guest_set_clock(segsim_vmcu.hertz, false);
}

bool segsim_vmcu_alarm_is_set(const vmcu_alarm *alarm)
{
    const vmcu_alarm *each = alarms;
    while (each && each != alarm)
        each = each->next;
    return each != NULL;
}

bool segsim_vmcu_cancel_alarm(vmcu_alarm *alarm)
{
    for (vmcu_alarm **link = &alarms; *link; link = &(*link)->next) {
        if (*link == alarm) {
            *link = alarm->next;
            return true;
        }
    }
    return false;
}

void segsim_vmcu_cancel_alarms(void)
{
    alarms = NULL;
}

void segsim_vmcu_set_alarm(vmcu_alarm *alarm, segsim_ps due_ps, segsim_ps period_ps)
{
    segsim_vmcu_cancel_alarm(alarm);
    vmcu_alarm **link = &alarms;
    while (*link && (*link)->due_ps <= due_ps)
        link = &(*link)->next;
    alarm->due_ps = due_ps;
    alarm->period_ps = period_ps;
    alarm->next = *link;
    *link = alarm;
    segsim_vmcu.due_ps = earlier(segsim_vmcu.due_ps, due_ps);
}

static bool interruptible(void)
{
    return !segsim_vmcu.masked && !segsim_vmcu.in_interrupt;
}

/* The soonest alarm that can fire. */
static vmcu_alarm *next_alarm(void)
{
    vmcu_alarm *alarm = alarms;
    while (alarm && !alarm->is_hardware && !interruptible())
        alarm = alarm->next;
    return alarm;
}

static segsim_ps next_alarm_ps(void)
{
    const vmcu_alarm *alarm = next_alarm();
    return alarm ? alarm->due_ps : SEGSIM_NEVER;
}

/* Fires one alarm of that kind, if one is due. */
static bool fire_alarm(bool is_hardware)
{
    vmcu_alarm *alarm = alarms;
    while (alarm && alarm->is_hardware != is_hardware)
        alarm = alarm->next;
    if (!alarm || alarm->due_ps > segsim_vmcu.now_ps)
        return false;
    segsim_vmcu_cancel_alarm(alarm);
    if (alarm->period_ps > 0) {
        /* Periods that went by unserved are lost, as a hardware flag counts only to one. */
        segsim_ps late_ps = (segsim_vmcu.now_ps - alarm->due_ps) % alarm->period_ps;
        segsim_vmcu_set_alarm(alarm, sum(segsim_vmcu.now_ps - late_ps, alarm->period_ps),
                              alarm->period_ps);
    }
    if (!alarm->is_quiet)
        segsim_vmcu.actions++;
    int context = segsim_guest_set_context(is_hardware ? GUEST_HARDWARE : GUEST_INTERRUPT);
    alarm->handler(alarm->context);
    segsim_guest_set_context(context);
    return true;
}

static bool serve_pins(void)
{
    int context = segsim_guest_set_context(GUEST_INTERRUPT);
    bool served = segsim_vmcu_poll_pins(true);
    segsim_guest_set_context(context);
    return served;
}

/* Runs one interrupt, if one is due and allowed. */
static bool serve_interrupt(void)
{
    if (!interruptible())
        return segsim_vmcu_poll_pins(false);
    segsim_vmcu.in_interrupt = true;
    bool served = serve_pins() || fire_alarm(false);
    if (served) {
        segsim_vmcu.actions++;
        segsim_vmcu_pass(segsim_vmcu_cycles(INTERRUPT_CYCLES));
    }
    segsim_vmcu.in_interrupt = false;
    return served;
}

/* Settles what happened while the MCU was not looking: stores, loops and a test's own waits. */
static void take_stock(void)
{
    if (segsim_vmcu_is_peripheral())
        return;
    if (segsim_vmcu.before_time)
        segsim_vmcu.before_time();
    if (!segsim_vmcu.connection->hosted) {
        segsim_vmcu.now_ps = sum(segsim_vmcu.connection->now(), segsim_vmcu.owed_ps);
        segsim_vmcu.owed_ps = 0;
    }
}

/* Moves the simulation on to `until_ps`, or less far. Returns true if it stopped as the bus
 * changed. */
static bool advance(segsim_ps until_ps, bool heed_bus)
{
    if (until_ps == SEGSIM_NEVER && segsim_vmcu.connection->hosted && !heed_bus)
        segsim_guest_idle();
    segsim_vmcu_catch_up();
    until_ps = earlier(until_ps, SEGSIM_TIME_MAX);
    bool changed = false;
    if (heed_bus)
        changed = segsim_vmcu.connection->wait_for_change(until_ps);
    else
        segsim_vmcu.connection->wait_until(until_ps);
    segsim_vmcu.now_ps = segsim_vmcu.connection->now();
    return changed;
}

/* Passes time on the main core as far as `until_ps`, or as the next thing that happens. */
static void step_main_core(segsim_ps until_ps, bool light_sleep)
{
    bool heeds = light_sleep || segsim_vmcu_watching() != VMCU_NOTHING_WATCHED ||
                 segsim_vmcu_threads_sleep_lightly();
    if (advance(earlier(until_ps, next_alarm_ps()), heeds))
        segsim_vmcu.actions++;
}

/* Until this time, and `other_ps`, the code that is running need not come back here. */
static void set_due(segsim_ps other_ps)
{
    bool eager = !segsim_vmcu.connection->hosted || segsim_vmcu.before_time ||
                 segsim_vmcu_watching() == VMCU_WIRED_PINS_WATCHED;
    if (segsim_vmcu.thread)
        other_ps = earlier(other_ps, alarms ? earlier(alarms->due_ps, main_due_ps) : main_due_ps);
    else
        other_ps = earlier(other_ps, next_alarm_ps());
    segsim_vmcu.due_ps = eager ? 0 : earlier(segsim_vmcu.now_ps + LEAD_PS, other_ps);
}

typedef struct wait {
    segsim_ps until_ps;
    bool is_light; /* it ends as soon as anything has happened */
    uint64_t actions_at_start;
    bool has_paused;
} wait;

static bool is_over(const wait *pending)
{
    return segsim_vmcu.now_ps >= earlier(pending->until_ps, SEGSIM_TIME_MAX) ||
           (pending->is_light && segsim_vmcu.actions != pending->actions_at_start);
}

/* Runs the interrupts and the tasks that are owed the core. Returns when to ask again. */
static segsim_ps give_way(void)
{
    segsim_vmcu.due_ps = 0;
    while (!segsim_vmcu.thread && serve_interrupt())
        continue;
    bool may_switch = segsim_vmcu.reschedule && interruptible() && !segsim_vmcu_is_peripheral();
    return may_switch ? segsim_vmcu.reschedule() : SEGSIM_NEVER;
}

/* These two take one step of a wait, no further than `next_ps`. They return false at its end. */

static bool wait_on_main_core(wait *pending, segsim_ps next_ps)
{
    bool goes_on = !is_over(pending);
    main_due_ps = goes_on ? next_ps : segsim_vmcu.now_ps;
    segsim_vmcu_stir_threads();
    if (fire_alarm(true))
        return true;
    if (goes_on)
        step_main_core(next_ps, pending->is_light);
    pending->has_paused |= goes_on;
    return goes_on;
}

/* A thread always pauses once, since the main core may have something to do by now. */
static bool wait_on_thread(wait *pending, segsim_ps next_ps)
{
    bool goes_on = !is_over(pending);
    if (!goes_on && pending->has_paused)
        return false;
    segsim_vmcu_pause_thread(goes_on ? next_ps : 0, pending->is_light);
    pending->has_paused = true;
    return true;
}

/* A task that gives way in here may come back on the other core. */
static void run_until(segsim_ps until_ps, bool light_sleep)
{
    wait pending = {until_ps, light_sleep, .actions_at_start = segsim_vmcu.actions};
    segsim_ps switch_ps;
    do
        switch_ps = give_way();
    while ((segsim_vmcu.thread ? wait_on_thread : wait_on_main_core)(&pending,
                                                                     earlier(until_ps, switch_ps)));
    set_due(switch_ps);
    segsim_vmcu_catch_up();
}

void segsim_vmcu_pass(segsim_ps duration_ps)
{
    take_stock();
    run_until(sum(segsim_vmcu.now_ps, duration_ps), false);
}

void segsim_vmcu_delay(uint64_t count, segsim_ps unit_ps)
{
    segsim_vmcu_spend(segsim_vmcu_times(count, unit_ps));
    if (count > 0)
        segsim_vmcu_note_action();
}

void segsim_vmcu_delay_until(segsim_ps time_ps)
{
    take_stock();
    run_until(time_ps, false);
    segsim_vmcu_note_action();
}

void segsim_vmcu_sleep_until(segsim_ps time_ps)
{
    take_stock();
    run_until(time_ps, true);
}

void segsim_vmcu_halt(void)
{
    for (;;)
        segsim_vmcu_pass(SEGSIM_NEVER);
}

void segsim_vmcu_mask_interrupts(bool masked)
{
    segsim_vmcu.masked = masked;
    if (!masked &&
        (alarms || segsim_vmcu.reschedule || segsim_vmcu_watching() != VMCU_NOTHING_WATCHED))
        segsim_vmcu_pass(0);
}
