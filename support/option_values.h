/*
 * The values of the options that the command shares with a program on the ports that is run
 * directly, so that each has one meaning in both.
 */
#ifndef SEGSIM_SUPPORT_OPTION_VALUES_H
#define SEGSIM_SUPPORT_OPTION_VALUES_H

#include "segsim/part.h"
#include "support/problem.h"

/* --for */
bool segsim_parse_run_time(const char *text, segsim_ps *time_ps, problem *why);

/* --gpio-time */
bool segsim_parse_gpio_time(const char *text, segsim_ps *time_ps, problem *why);

typedef enum pin_list_style {
    PIN_LIST_STRICT,
    PIN_LIST_LAX, /* a line's last pin counts, a pin may be empty, and a comma may end the list */
} pin_list_style;

/*
 * --pins: adds a list such as "clk=2, dio=3" to `bus` and `kp`, which are NULL for a line that has
 * no pin yet. The list is cut up in place, and the names point into it.
 */
bool segsim_parse_pin_list(char *list, pin_list_style style, const char *bus[SEGSIM_BUS_PINS],
                           const char **kp, problem *why);

#endif
