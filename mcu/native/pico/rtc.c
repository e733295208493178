#include <hardware/rtc.h>
#include <time.h>

#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/loops.h"

enum { SECONDS_PER_DAY = 86400 };

static bool has_clock, is_running;
static time_t set_to;
static segsim_ps set_ps;
static int8_t set_weekday;

void rtc_init(void)
{
    has_clock = true;
    is_running = false;
}

bool rtc_running(void)
{
    return is_running;
}

static bool is_within(int value, int least, int most)
{
    return value >= least && value <= most;
}

bool rtc_set_datetime(const datetime_t *time)
{
    if (!has_clock)
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, GUEST_CALLER, "the RTC is set before rtc_init()");
    if (!has_clock || !is_within(time->year, 0, 4095) || !is_within(time->month, 1, 12) ||
        !is_within(time->day, 1, 31) || !is_within(time->dotw, 0, 6) ||
        !is_within(time->hour, 0, 23) || !is_within(time->min, 0, 59) ||
        !is_within(time->sec, 0, 59))
        return false;
    set_to = timegm(&(struct tm){.tm_year = time->year - 1900,
                                 .tm_mon = time->month - 1,
                                 .tm_mday = time->day,
                                 .tm_hour = time->hour,
                                 .tm_min = time->min,
                                 .tm_sec = time->sec});
    set_ps = segsim_vmcu_read_clock(SEGSIM_MS(1));
    set_weekday = time->dotw;
    is_running = true;
    return true;
}

/* The day of the week counts on from whatever it was set to. */
bool rtc_get_datetime(datetime_t *time)
{
    time_t now = set_to + (segsim_vmcu_read_clock(SEGSIM_MS(1)) - set_ps) / SEGSIM_S(1);
    if (!is_running)
        return false;
    struct tm calendar;
    gmtime_r(&now, &calendar);
    *time = (datetime_t){
        .year = (int16_t)(calendar.tm_year + 1900),
        .month = (int8_t)(calendar.tm_mon + 1),
        .day = (int8_t)calendar.tm_mday,
        .dotw = (int8_t)((set_weekday + now / SECONDS_PER_DAY - set_to / SECONDS_PER_DAY) % 7),
        .hour = (int8_t)calendar.tm_hour,
        .min = (int8_t)calendar.tm_min,
        .sec = (int8_t)calendar.tm_sec};
    return true;
}
