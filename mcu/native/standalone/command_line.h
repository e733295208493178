/* The options of a program on the ports that is run directly: a few of `segsim run`'s. */
#ifndef SEGSIM_MCU_NATIVE_STANDALONE_COMMAND_LINE_H
#define SEGSIM_MCU_NATIVE_STANDALONE_COMMAND_LINE_H

#include "firmware/link/firmware.h"

typedef struct standalone_request {
    segsim_config config;
    firmware_options firmware;
    const char *pins[SEGSIM_BUS_PINS], *kp_pin;
    segsim_ps for_ps;
    const char *expected_text;
    bool wants_help;
} standalone_request;

/* The request points into the arguments, which may be changed. */
bool segsim_standalone_parse(standalone_request *asked, int argc, char **argv, problem *why);

/* Returns false if it could not be written. */
bool segsim_standalone_print_help(const char *program);

#endif
