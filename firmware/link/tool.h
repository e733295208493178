/* Runs a compiler or one of the binutils. A command is found on PATH, and ends with NULL. */
#ifndef SEGSIM_FIRMWARE_LINK_TOOL_H
#define SEGSIM_FIRMWARE_LINK_TOOL_H

#include <stdbool.h>
#include <stdio.h>

typedef struct tool_run {
    int process;
    FILE *output; /* from segsim_tool_open() */
} tool_run;

/* Starts it with no input, and with all that it prints going to a file. Returns 0, or an errno. */
int segsim_tool_start(tool_run *run, const char *const *command, const char *log);

/* Starts it so that its standard output can be read. Its errors are dropped. */
bool segsim_tool_open(tool_run *run, const char *const *command);

/* Waits for a tool that was started, and returns whether it succeeded. */
bool segsim_tool_finish(tool_run *run);

#endif
