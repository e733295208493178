/* The files that a run writes: none may be an input or another output, or lose a file. */
#ifndef SEGSIM_RUN_OUTPUTS_H
#define SEGSIM_RUN_OUTPUTS_H

#include "run/output_file.h"

/* NULL for none, and "-" for standard output. */
typedef struct output_paths {
    const char *json, *junit, *vcd;
    const char *screenshot; /* which the panel writes itself */
} output_paths;

/* Before anything runs: each output can be written, and is neither another nor an input. */
bool check_outputs(const output_paths *paths, const char *const *inputs, size_t input_count,
                   problem *why);

/* The same for an input that another input names. */
bool check_not_output(const output_paths *paths, const char *input, problem *why);

/* Whether an output goes to standard output, so that nothing else may. */
bool stdout_is_taken(const output_paths *paths);

#endif
