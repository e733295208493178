/* Runs the compiler and its kin, and keeps what they say until we know that it matters. */
#ifndef SEGSIM_FIRMWARE_PROJECT_JOBS_H
#define SEGSIM_FIRMWARE_PROJECT_JOBS_H

#include "firmware/link/tool.h"
#include "firmware/project/pool.h"
#include "support/problem.h"

typedef struct job {
    words command;
    const char *input, *output;
    const char *log;
    tool_run run;
    bool failed;
} job;

/* Runs them two at a time. Returns false only if a command could not be started. */
bool jobs_run(job *jobs, size_t count, problem *why);

/* Copies what the failed jobs said to standard error, and returns the first of them or NULL. */
const job *jobs_show_failures(const job *jobs, size_t count);

#endif
