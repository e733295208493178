#include "mcu/stm32/peripherals/rtc.h"

#include <math.h>
#include <stdlib.h>

enum { MICROSECONDS = 1000000 };

static void follow_date(rtc_count *count)
{
    schedule_reach();
    int64_t date_us = segsim_guest_date_us(),
            at_zero_us = date_us - segsim_guest_now() / SEGSIM_US(1);
    if (count->has_date && llabs(at_zero_us - count->date_at_zero_us) <= 1)
        return;
    count->has_date = true;
    count->date_at_zero_us = at_zero_us;
    count->ticks = date_us / MICROSECONDS;
    count->since_ps = schedule_now_ps() - date_us % MICROSECONDS * SEGSIM_US(1);
}

int64_t rtc_count_on(rtc_count *count, double hertz)
{
    segsim_ps now_ps = schedule_now_ps();
    int64_t passed = 0;
    if (count->tick_ps > 0) {
        passed = (int64_t)((double)(now_ps - count->since_ps) / count->tick_ps);
        count->ticks += passed;
        count->since_ps += (segsim_ps)((double)passed * count->tick_ps);
    }
    double tick_ps = hertz > 0 ? 1e12 / hertz : 0;
    if (tick_ps != count->tick_ps)
        count->since_ps = count->tick_ps > 0 && tick_ps > 0
                              ? now_ps - (segsim_ps)((1 - rtc_part_left(count)) * tick_ps)
                              : now_ps;
    count->tick_ps = tick_ps;
    if (hertz > 0)
        follow_date(count);
    return passed;
}

void rtc_set(rtc_count *count, int64_t ticks)
{
    follow_date(count);
    count->ticks = ticks;
    count->since_ps = schedule_now_ps();
}

segsim_ps rtc_next_tick_ps(const rtc_count *count)
{
    bool comes = count->tick_ps > 0 && count->tick_ps < (double)SEGSIM_NEVER / 2;
    return comes ? count->since_ps + (segsim_ps)ceil(count->tick_ps) : SEGSIM_NEVER;
}

double rtc_part_left(const rtc_count *count)
{
    if (count->tick_ps <= 0)
        return 1;
    return fmax(0, 1 - (double)(schedule_now_ps() - count->since_ps) / count->tick_ps);
}
