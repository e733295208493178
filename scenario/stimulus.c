#include "scenario/stimulus.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "support/quantity.h"

enum { MOST_VOLTS = 12, FIRST_YEAR = 1970, LAST_YEAR = 2199 };

/* A bare 1 or 512 is more likely meant as a level or a reading than as volts. */
static bool parse_voltage(const char *text, double *volts, problem *why)
{
    const char *unit = text + strspn(text, "0.,");
    unit += *unit == ' ';
    *volts = 0;
    if (*text == '0' && (strcasecmp(unit, "V") == 0 || strcasecmp(unit, "mV") == 0))
        return true;
    return (strpbrk(text, "vV") && segsim_parse_volts(text, volts, why) && *volts <= MOST_VOLTS) ||
           fail(why, "\"%.60s\" is not low, high, release, or a voltage from 0V to %dV", text,
                MOST_VOLTS);
}

const char *const pin_input_words[INPUT_VOLTS] = {
    [INPUT_RELEASED] = "release", [INPUT_LOW] = "low", [INPUT_HIGH] = "high"};

bool words_pin_input(words *line, pin_input *input, problem *why)
{
    *input = (pin_input){0};
    while (input->kind < INPUT_VOLTS && !words_accept(line, pin_input_words[input->kind]))
        input->kind++;
    return input->kind != INPUT_VOLTS || words_quantity(line, parse_voltage, &input->volts, why);
}

static bool parse_date(const char *text, int64_t *seconds_since_1970)
{
    static const char *const formats[] = {"%Y-%m-%d %H:%M:%S", "%Y-%m-%d %H:%M",
                                          "%Y-%m-%dT%H:%M:%S", "%Y-%m-%dT%H:%M", "%Y-%m-%d"};
    for (size_t n = 0; n < sizeof formats / sizeof *formats; n++) {
        struct tm date = {0};
        const char *end = strptime(text, formats[n], &date);
        if (!end || *end)
            continue;
        /* timegm() carries 30 February into March, and a 60th second into the next minute. */
        struct tm carried = date;
        *seconds_since_1970 = timegm(&carried);
        return carried.tm_mday == date.tm_mday && carried.tm_sec == date.tm_sec &&
               date.tm_year + 1900 >= FIRST_YEAR && date.tm_year + 1900 <= LAST_YEAR;
    }
    return false;
}

bool words_date(words *line, int64_t *seconds_since_1970, problem *why)
{
    const char *day;
    char text[128];
    if (!words_need(line, "a date", &day, why))
        return false;
    const char *time_of_day = words_take(line);
    snprintf(text, sizeof text, "%.60s%s%.60s", day, time_of_day ? " " : "",
             time_of_day ? time_of_day : "");
    for (char *letter = text; *letter; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    return parse_date(text, seconds_since_1970) ||
           fail(why, "\"%s\" is not a date such as 2031-05-06 12:34:58, from %d to %d", text,
                FIRST_YEAR, LAST_YEAR);
}

bool words_typed(words *line, const char **text, problem *why)
{
    return words_need(line, "a text", text, why) &&
           (**text || fail(why, "an empty text would type nothing"));
}
