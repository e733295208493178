#include "support/option_values.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "support/names.h"
#include "support/quantity.h"

bool segsim_parse_run_time(const char *text, segsim_ps *time_ps, problem *why)
{
    return segsim_parse_time(text, time_ps, why) &&
           (*time_ps > 0 || fail(why, "a run of no time would check nothing"));
}

bool segsim_parse_gpio_time(const char *text, segsim_ps *time_ps, problem *why)
{
    return segsim_parse_time(text, time_ps, why) && ((*time_ps > 0 && *time_ps <= SEGSIM_S(1)) ||
                                                     fail(why, "a call takes from 1 ps to 1 s"));
}

static char *trim(char *text)
{
    text += strspn(text, " ");
    for (size_t length = strlen(text); length && text[length - 1] == ' '; length--)
        text[length - 1] = '\0';
    return text;
}

bool segsim_parse_pin_list(char *list, pin_list_style style, const char *bus[SEGSIM_BUS_PINS],
                           const char **kp, problem *why)
{
    char as_given[1024];
    snprintf(as_given, sizeof as_given, "%s", list);
    bool strict = style == PIN_LIST_STRICT;
    while (list && (*list || strict)) {
        char *name = strsep(&list, ","), *line = trim(strsep(&name, "="));
        segsim_pin pin = segsim_bus_pin_named(line);
        bool is_kp = strcasecmp(line, "kp") == 0;
        name = name ? trim(name) : NULL;
        if (!name || (strict && !*name) || (pin == SEGSIM_PIN_COUNT && !is_kp))
            return fail(why, "\"%s\" is not a list such as clk=D0,dio=D1,stb=D2", as_given);

        const char **slot = is_kp ? kp : &bus[pin];
        if (strict && *slot)
            return fail(why, "%s is given twice", line);
        *slot = name;
    }
    return true;
}
