#include "firmware/devices/calendar.h"

#include <stdbool.h>
#include <time.h>

enum { SECONDS, MINUTES, HOURS, WEEKDAY, DAY, MONTH, YEAR };
enum { TWELVE_HOURS = 0x40, AFTER_NOON = 0x20, CENTURY = 0x80 };

static int from_bcd(unsigned bcd)
{
    return (int)(bcd >> 4) * 10 + (int)(bcd & 15);
}

static uint8_t to_bcd(int64_t value)
{
    return (uint8_t)(value / 10 << 4 | value % 10);
}

static int get_hours(uint8_t hours)
{
    if (!(hours & TWELVE_HOURS))
        return from_bcd(hours & 0x3f);
    return from_bcd(hours & 0x1f) % 12 + (hours & AFTER_NOON ? 12 : 0);
}

static void set_hours(uint8_t *hours, int64_t value)
{
    if (*hours & TWELVE_HOURS)
        *hours = TWELVE_HOURS | (value >= 12 ? AFTER_NOON : 0) | to_bcd((value + 11) % 12 + 1);
    else
        *hours = to_bcd(value);
}

/* Both chips take every fourth year for a leap year. */
static int days_in(int month, int year)
{
    if (month == 2)
        return year % 4 == 0 ? 29 : 28;
    return month == 4 || month == 6 || month == 9 || month == 11 ? 30 : 31;
}

/* Counts a field from `first` to `last`. Returns whether it came round. */
static bool count(uint8_t *field, unsigned mask, int first, int last)
{
    int value = from_bcd(*field & mask);
    *field = (uint8_t)((*field & ~mask) | to_bcd(value < last ? value + 1 : first));
    return value >= last;
}

static void next_day(uint8_t *registers)
{
    int days = days_in(from_bcd(registers[MONTH] & 0x1f), from_bcd(registers[YEAR]));
    count(&registers[WEEKDAY], 0x07, 1, 7);
    if (count(&registers[DAY], 0x3f, 1, days) && count(&registers[MONTH], 0x1f, 1, 12) &&
        count(&registers[YEAR], 0xff, 0, 99))
        registers[MONTH] ^= CENTURY;
}

void segsim_calendar_advance(uint8_t registers[CALENDAR_REGISTERS], int64_t seconds)
{
    if (seconds <= 0)
        return;
    seconds += from_bcd(registers[SECONDS]);
    registers[SECONDS] = to_bcd(seconds % 60);
    if (seconds < 60)
        return;
    int64_t minutes = seconds / 60 + from_bcd(registers[MINUTES]);
    registers[MINUTES] = to_bcd(minutes % 60);
    if (minutes < 60)
        return;
    int64_t hours = minutes / 60 + get_hours(registers[HOURS]);
    set_hours(&registers[HOURS], hours % 24);
    for (; hours >= 24; hours -= 24)
        next_day(registers);
}

void segsim_calendar_set(uint8_t registers[CALENDAR_REGISTERS], int64_t seconds_since_1970)
{
    struct tm date = {0};
    gmtime_r(&(time_t){seconds_since_1970}, &date);
    registers[SECONDS] = to_bcd(date.tm_sec);
    registers[MINUTES] = to_bcd(date.tm_min);
    set_hours(&registers[HOURS], date.tm_hour);
    registers[WEEKDAY] = to_bcd(date.tm_wday + 1);
    registers[DAY] = to_bcd(date.tm_mday);
    registers[MONTH] = to_bcd(date.tm_mon + 1);
    registers[YEAR] = to_bcd(date.tm_year % 100);
}
