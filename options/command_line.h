/* From a command line to a run's settings, and the few settings that are a front end's own. */
#ifndef SEGSIM_OPTIONS_COMMAND_LINE_H
#define SEGSIM_OPTIONS_COMMAND_LINE_H

#include "run/settings.h"

typedef enum command {
    COMMAND_CHECK = 1 << 0,
    COMMAND_DECODE = 1 << 1,
    COMMAND_RUN = 1 << 2,
    COMMAND_GUI = 1 << 3,
    COMMAND_COSIM = 1 << 4,
} command;

/* Zero and NULL mean "not given". The settings point into it, so it must not move. */
typedef struct command_line {
    command command;
    int argc; /* as given, from the command's name on */
    char **argv;

    run_settings settings;
    int width, height;      /* gui: --size */
    uint64_t random_frames; /* cosim: --random */
    bool watches;           /* run and gui: --watch */

    const char *libraries[RUN_MOST_FILES], *defines[RUN_MOST_FILES], *expect_texts[RUN_MOST_FILES];
    char pin_list[1024]; /* --pins, cut into its names */
    size_t pin_list_used;
} command_line;

/*
 * Parses the arguments that follow the command's name, which is argv[0]. For --help it prints and
 * exits; so it does, with EXIT_UNUSABLE, for wrong usage. Earlier reports are withdrawn.
 */
void command_line_parse(command_line *parsed, command which, int argc, char **argv);

/* The option that a parsed argument stands for, perhaps by the start of its name; else NULL. */
const struct option_entry *option_meant_by(const char *argument);

/* Where the reports and the screenshot were meant to go, however wrong the arguments are. */
output_paths command_line_find_reports(int argc, char **argv);

#endif
