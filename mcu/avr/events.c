#include "mcu/avr/events.h"

static event *first;

void event_cancel(event *planned)
{
    if (!planned->is_set)
        return;
    event **link = &first;
    while (*link != planned)
        link = &(*link)->next;
    *link = planned->next;
    planned->is_set = false;
}

void event_set(event *planned, cycle_count cycle)
{
    event_cancel(planned);
    if (cycle >= CYCLE_NEVER)
        return;
    event **link = &first;
    while (*link && (*link)->cycle <= cycle)
        link = &(*link)->next;
    planned->is_set = true;
    planned->cycle = cycle;
    planned->time_ps = 0;
    planned->next = *link;
    *link = planned;
    if (first == planned)
        core_yield();
}

void event_set_time(event *planned, segsim_ps time_ps)
{
    event_set(planned, clock_cycle_at(time_ps));
    planned->time_ps = time_ps;
}

cycle_count events_next(void)
{
    return first ? first->cycle : CYCLE_NEVER;
}

void events_run(cycle_count cycle)
{
    while (first && first->cycle <= cycle) {
        event *due = first;
        event_cancel(due);
        due->happen(due->cycle, due->context);
        core_yield();
    }
}

void events_follow_clock(void)
{
    event *left = first;
    first = NULL;
    while (left) {
        event *each = left;
        left = each->next;
        each->is_set = false;
        if (each->time_ps)
            event_set_time(each, each->time_ps);
        else
            event_set(each, each->cycle);
    }
}

void events_cancel_all(void)
{
    while (first)
        event_cancel(first);
}
