/*
 * Does jobs on every core, to the same effect as one after another. Each core has a process, since
 * a job starts programs and may change what is global, so a job can hand back only its result.
 */
#ifndef SEGSIM_RUN_PARALLEL_H
#define SEGSIM_RUN_PARALLEL_H

#include <stddef.h>

enum { PARALLEL_MOST_JOBS = 64 };

typedef struct parallel_jobs {
    void (*work)(const void *context, size_t index, void *result);
    const void *context;
    void *results; /* each begins as the caller left it, and stays so if its process dies */
    size_t count, result_size;
    const char *title; /* of the progress that a terminal shows */
} parallel_jobs;

/* What the jobs print on standard error comes afterwards, in their order. */
void parallel_run(const parallel_jobs *jobs);

#endif
