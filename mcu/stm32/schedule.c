#include "mcu/stm32/schedule.h"

#include <math.h>

static struct {
    double hertz, cycle_ps;
    cycle_count origin;
    segsim_ps origin_ps;

    event *first;
    cycle_count quiet_until; /* the link's pins and deadline */
    cycle_count event_cycle;
    bool in_event;
    void (*on_inputs)(void);
} schedule;

static segsim_ps time_of(cycle_count cycle)
{
    double since_ps = (double)(cycle - schedule.origin) * schedule.cycle_ps + 0.5;
    bool too_far = since_ps >= (double)(SEGSIM_NEVER - schedule.origin_ps);
    return too_far ? SEGSIM_NEVER : schedule.origin_ps + (segsim_ps)since_ps;
}

cycle_count schedule_cycles_in(segsim_ps duration_ps)
{
    return duration_ps > 0 ? (cycle_count)ceil(((double)duration_ps - 0.5) / schedule.cycle_ps) : 0;
}

static cycle_count first_cycle_from(segsim_ps time_ps)
{
    cycle_count cycle = schedule.origin + schedule_cycles_in(time_ps - schedule.origin_ps);
    return cycle + (time_of(cycle) < time_ps);
}

void schedule_note_drive(void)
{
    schedule.quiet_until = first_cycle_from(segsim_guest_quiet_until());
    core.attention = sooner(core.attention, schedule.quiet_until);
}

static void set_origin(segsim_ps time_ps, double hertz)
{
    schedule.origin = schedule_now();
    schedule.origin_ps = time_ps;
    schedule.hertz = hertz;
    schedule.cycle_ps = 1e12 / hertz;
    schedule_note_drive();
}

void schedule_start(void (*on_inputs)(void))
{
    schedule.on_inputs = on_inputs;
    set_origin(segsim_guest_now(), 1); /* until RCC gives a clock */
}

void schedule_set_hertz(double hertz)
{
    set_origin(schedule_now_ps(), hertz);
}

double schedule_hertz(void)
{
    return schedule.hertz;
}

cycle_count schedule_now(void)
{
    return schedule.in_event ? schedule.event_cycle : core.cycle;
}

segsim_ps schedule_now_ps(void)
{
    return time_of(schedule_now());
}

bool schedule_is_in_event(void)
{
    return schedule.in_event;
}

void schedule_at(event *what, cycle_count due)
{
    event **place = &schedule.first;
    while (*place && *place != what)
        place = &(*place)->later;
    if (*place)
        *place = what->later;
    what->due = due;
    what->due_ps = 0;
    if (due == NEVER)
        return;

    for (place = &schedule.first; *place && (*place)->due <= due;)
        place = &(*place)->later;
    what->later = *place;
    *place = what;
    core.attention = sooner(core.attention, due);
}

void schedule_at_time(event *what, segsim_ps due_ps)
{
    cycle_count due = due_ps == SEGSIM_NEVER ? NEVER : first_cycle_from(due_ps);
    schedule_at(what, due > schedule_now() ? due : schedule_now() + 1);
    what->due_ps = due_ps;
}

cycle_count schedule_horizon(void)
{
    return sooner(schedule.first ? schedule.first->due : NEVER, schedule.quiet_until);
}

/* Goes to the horizon, or to where segsim changes an input if that is sooner. Returns the cycle. */
static cycle_count step(void)
{
    cycle_count cycle = schedule_horizon();
    schedule.in_event = true;
    schedule.event_cycle = cycle;
    if (cycle == schedule.quiet_until) {
        schedule_reach();
        schedule.quiet_until = first_cycle_from(segsim_guest_quiet_until());
        if (schedule.quiet_until <= cycle)
            schedule.quiet_until = cycle + 1;
        schedule.on_inputs();
    } else {
        event *due = schedule.first;
        schedule_at(due, NEVER);
        due->fire(due->context);
    }
    schedule.in_event = false;
    return cycle;
}

bool schedule_catch_up(void)
{
    if (schedule.in_event || schedule_horizon() > core.cycle)
        return false;
    while (schedule_horizon() <= core.cycle)
        step();
    return true;
}

void schedule_sleep(void)
{
    if (!schedule_catch_up())
        core.cycle = step();
}

void schedule_sleep_without_clock(void)
{
    if (schedule_catch_up())
        return;
    event *next = NULL;
    segsim_ps until_ps = segsim_guest_quiet_until();
    for (event *each = schedule.first; each; each = each->later)
        if (each->due_ps && each->due_ps < until_ps) {
            next = each;
            until_ps = each->due_ps;
        }
    segsim_ps soonest_ps = time_of(core.cycle + 1);
    set_origin(until_ps > soonest_ps ? until_ps : soonest_ps, schedule.hertz);
    if (next)
        schedule_at(next, core.cycle);
    schedule_catch_up();
}

void schedule_reach(void)
{
    segsim_guest_wait_until(schedule_now_ps());
}
