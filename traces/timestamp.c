#include "traces/timestamp.h"

#include <time.h>

enum { POWERS = 18 };

static const int64_t powers_of_ten[POWERS] = {
    1,
    10,
    100,
    1000,
    10000,
    100000,
    1000000,
    10000000,
    100000000,
    1000000000,
    10000000000,
    100000000000,
    1000000000000,
    10000000000000,
    100000000000000,
    1000000000000000,
    10000000000000000,
    100000000000000000,
};

bool timestamp_unit(span name, int *unit)
{
    static const struct {
        int unit;
        const char *names[6];
    } units[] = {
        {12, {"s", "sec", "second", "seconds", u8"秒"}},
        {9, {"ms", "msec", "milliseconds"}},
        {6, {"us", u8"\u00b5s", u8"\u03bcs", "usec", "microseconds"}},
        {3, {"ns", "nsec", "nanoseconds"}},
        {0, {"ps", "picoseconds"}},
        {-3, {"fs", "femtoseconds"}},
    };
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        if (span_is_one_of(name, units[i].names)) {
            *unit = units[i].unit;
            return true;
        }
    }
    return false;
}

static span take_digits(span *text)
{
    span digits = {text->start, text->start};
    while (digits.end < text->end && is_digit(*digits.end))
        digits.end++;
    text->start = digits.end;
    return digits;
}

/* `place` is the first digit's power of ten in picoseconds. */
static void add_digits(timestamp *time, span digits, int64_t place)
{
    for (const char *at = digits.start; at < digits.end && place >= -1; at++, place--) {
        int digit = *at - '0';
        if (place == -1)
            time->ps += digit >= 5;
        else if (place < UNIT_SECONDS)
            time->ps += digit * powers_of_ten[place];
        else if (place < UNIT_SECONDS + POWERS)
            time->seconds += digit * powers_of_ten[place - UNIT_SECONDS];
        else if (digit)
            time->seconds = TIMESTAMP_HUGE;
    }
}

/* Returns -1 or 1. */
static int take_sign(span *text)
{
    static const char minus_sign[] = u8"\u2212";
    if (text->start == text->end || is_digit(*text->start))
        return 1;
    if (span_begins(*text, minus_sign)) {
        text->start += strlen(minus_sign);
        return -1;
    }
    return !span_take(text, "+") && span_take(text, "-") ? -1 : 1;
}

bool timestamp_from_decimal(span text, int unit, timestamp *time)
{
    int sign = take_sign(&text), exponent = 0;
    span whole = take_digits(&text), fraction = {text.start, text.start};
    if (span_take(&text, ".,"))
        fraction = take_digits(&text);
    if (span_take(&text, "eE")) {
        int exponent_sign = take_sign(&text);
        if (!span_take_number(&text, &exponent))
            return false;
        exponent *= exponent_sign;
    }
    if (span_length(text) || span_length(whole) + span_length(fraction) == 0)
        return false;

    int64_t ones_place = (int64_t)unit + exponent;
    *time = (timestamp){0};
    add_digits(time, whole, ones_place + (int64_t)span_length(whole) - 1);
    add_digits(time, fraction, ones_place - 1);
    time->seconds *= sign;
    time->ps *= sign;
    return true;
}

bool timestamp_from_quantity(span text, timestamp *time)
{
    span name = {text.end, text.end};
    while (name.start > text.start && !is_digit(name.start[-1]) && name.start[-1] != ' ')
        name.start--;
    char digits[48], *end = digits;
    int unit;
    if (span_length(text) > sizeof digits || !timestamp_unit(name, &unit))
        return false;
    for (const char *at = text.start; at < name.start; at++)
        if (*at != ' ')
            *end++ = *at;
    return timestamp_from_decimal((span){digits, end}, unit, time);
}

bool number_from_decimal(span text, double *number)
{
    timestamp parts;
    if (!timestamp_from_decimal(text, UNIT_SECONDS, &parts))
        return false;
    *number = (double)parts.seconds + (double)parts.ps * 1e-12;
    return true;
}

static bool take_zone(span *text, int *offset_seconds)
{
    *offset_seconds = 0;
    *text = span_trimmed(*text, " ");
    if (!span_length(*text) || span_take(text, "Zz"))
        return true;
    if (is_digit(*text->start))
        return false;
    int sign = take_sign(text), hours, minutes = 0;
    bool joined = span_length(*text) == 4;
    if (!span_take_number(text, &hours) ||
        (span_take(text, ":") && !span_take_number(text, &minutes)))
        return false;
    if (joined && hours >= 100) {
        minutes = hours % 100;
        hours /= 100;
    } else if (joined && !minutes) {
        minutes = hours;
        hours = 0;
    }
    if (hours > 23 || minutes > 59)
        return false;
    *offset_seconds = sign * (hours * 60 + minutes) * 60;
    return true;
}

bool timestamp_from_date(span text, timestamp *time)
{
    struct tm date = {0};
    const struct {
        int *value, least, most;
        const char *before;
    } parts[] = {
        {&date.tm_year, 1000, 9999, NULL}, {&date.tm_mon, 1, 12, "-/"},
        {&date.tm_mday, 1, 31, "-/"},      {&date.tm_hour, 0, 23, "Tt "},
        {&date.tm_min, 0, 59, ":"},        {&date.tm_sec, 0, 60, ":"},
    };
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        if ((parts[i].before && !span_take(&text, parts[i].before)) ||
            !span_take_number(&text, parts[i].value) || *parts[i].value < parts[i].least ||
            *parts[i].value > parts[i].most)
            return false;
    date.tm_year -= 1900;
    date.tm_mon -= 1;

    *time = (timestamp){.seconds = timegm(&date)};
    if (span_take(&text, ".,"))
        add_digits(time, take_digits(&text), UNIT_SECONDS - 1);
    int offset_seconds;
    if (!take_zone(&text, &offset_seconds))
        return false;
    time->seconds -= offset_seconds;
    return span_length(text) == 0;
}

segsim_ps timestamp_since(timestamp time, timestamp origin)
{
    /* The picoseconds of the two can be up to two seconds apart. */
    int64_t seconds = time.seconds - origin.seconds;
    if (seconds < -2)
        return -1;
    if (seconds > SEGSIM_TIME_MAX / SEGSIM_S(1) + 2)
        return SEGSIM_NEVER;
    segsim_ps since_ps = SEGSIM_S(seconds) + time.ps - origin.ps;
    if (since_ps > SEGSIM_TIME_MAX)
        return SEGSIM_NEVER;
    return since_ps < 0 ? -1 : since_ps;
}
