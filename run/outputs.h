/* The files that a run writes: none may be an input, and a failed write is an error. */
#ifndef SEGSIM_RUN_OUTPUTS_H
#define SEGSIM_RUN_OUTPUTS_H

#include <stdio.h>

#include "cli/options.h"

/* Before anything runs: each output can be written, and is neither another nor an input. */
bool check_outputs(const options *given, problem *why);

/* The same for an input that another input names. */
bool check_not_output(const options *given, const char *input, problem *why);

/* Whether an output is "-", so that nothing else may go to standard output. */
bool stdout_is_taken(const options *given);

FILE *output_open(const char *path, problem *why);
bool output_close(FILE *out, const char *path, problem *why);

/* Returns `status`, or EXIT_UNUSABLE if standard output could not be written. */
int finish_stdout(int status);

#endif
