/* The command line. */
#ifndef SEGSIM_CLI_OPTIONS_H
#define SEGSIM_CLI_OPTIONS_H

#include "firmware/link/firmware.h"
#include "traces/capture.h"

enum { EXIT_PASS, EXIT_FAIL, EXIT_UNUSABLE };

typedef enum command {
    COMMAND_CHECK = 1 << 0,
    COMMAND_DECODE = 1 << 1,
    COMMAND_RUN = 1 << 2,
    COMMAND_GUI = 1 << 3,
    COMMAND_COSIM = 1 << 4,
} command;

enum { OPTIONS_MOST = 256 };

/* Zero and NULL mean "not given". */
typedef struct options {
    command command;
    int argc; /* as given, from the command's name on */
    char **argv;
    const char *files[OPTIONS_MOST];
    size_t file_count;

    segsim_config config; /* all but the board */
    const char *board;    /* a built-in name or a file */
    bool from_power_on;
    const char *capture_option, *firmware_option; /* one that was given, to refuse it by name */
    capture_options capture;                      /* all but the path and the chip */
    firmware_options firmware;                    /* all but the lists, which are below */
    const char *libraries[OPTIONS_MOST], *defines[OPTIONS_MOST];
    char pin_list[1024]; /* --pins, cut into its names */
    size_t pin_list_used;
    segsim_ps for_ps;
    const char *expect_text;
    bool sweep;

    const char *json, *junit, *vcd;

    const char *screenshot; /* gui */
    int width, height;      /* gui: --size */
    uint64_t random_frames; /* cosim */
} options;

/*
 * Parses the arguments that follow the command's name, which is argv[0]. For --help it prints and
 * exits; so it does, with EXIT_UNUSABLE, for wrong usage.
 */
void options_parse(options *parsed, command which, int argc, char **argv);

/* Takes one more option, as if it had been on the command line. `value` must outlive `parsed`. */
bool options_apply(options *parsed, const char *name, const char *value, problem *why);

/* Prints "segsim: " and the problem on standard error, and returns EXIT_UNUSABLE. */
int complain(const problem *why);

#endif
