/* The options, as one table for the parser, for --help and for the shell's completion. */
#ifndef SEGSIM_OPTIONS_OPTION_TABLE_H
#define SEGSIM_OPTIONS_OPTION_TABLE_H

#include "options/command_line.h"
#include "support/append.h"

/* What an option is about. One for a capture or for firmware is refused without that input. */
enum option_group { FOR_CHIP, FOR_CAPTURE, FOR_WIRES, FOR_FIRMWARE, FOR_RUN, FOR_REPORT, GROUPS };

/* Stands for an option's choices in its help. */
#define CHOICES "{}"

enum { MOST_OPTIONS = 64 };

typedef struct option_entry {
    const char *name, *value; /* `value` is NULL for a flag */
    unsigned commands;
    enum option_group group;
    bool (*take)(command_line *parsed, const char *value, problem *why);
    name_list *choices; /* or NULL */
    const char *help;
} option_entry;

/* It ends with a NULL name. */
extern const option_entry option_table[];

/* Refuses another command's option, or a wrong value. `value` must outlive `parsed`. */
bool option_take(command_line *parsed, const option_entry *option, const char *value, problem *why);

/* Takes an argument that is no option. */
bool option_take_file(command_line *parsed, const char *path, problem *why);

#endif
