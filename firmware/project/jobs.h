/*
 * Runs the compiler and its kin, unless the cache has what they would make. What they say is kept
 * until we know that it matters.
 */
#ifndef SEGSIM_FIRMWARE_PROJECT_JOBS_H
#define SEGSIM_FIRMWARE_PROJECT_JOBS_H

#include "firmware/link/tool.h"
#include "firmware/project/cache.h"
#include "support/problem.h"

typedef struct job_runner {
    pool *memory;
    const char *folder; /* for all that the jobs write */
    cache store;
    int job_count;
    words tools, identities;
    bool has_unlisted_inputs; /* which, with -flto, only the link reads */
} job_runner;

void jobs_open(job_runner *runner, pool *memory, const char *folder);
void jobs_close(job_runner *runner);

/* A command, such as "ccache c++", and flags for it. */
typedef struct tool_call {
    const char *tool;
    words flags;
    const char *launcher; /* a program of ours to run it by way of, or NULL */
} tool_call;

/* What a tool says of its version, and the size and time of its file. */
const char *jobs_identify(job_runner *runner, const char *tool);

typedef struct job {
    const char *tool;
    words command;
    const char *source; /* for messages */
    const char *output; /* the file to cache, or NULL */
    words inputs;       /* what that is made from... */
    const char *rule;   /* ...and where the tool lists the rest, as a rule for make */
    const char *log;
    bool is_vital; /* if it fails, the rest of its batch is of no use */
    tool_run run;
    bool failed;
} job;

typedef struct batch {
    job *jobs;
    size_t count;
} batch;

job job_new(job_runner *runner, const tool_call *call);

/* Makes a file with this ending from a source. The flags say how far to go: -c, -S or -M. */
job job_compile(job_runner *runner, const tool_call *call, const char *source, const char *ending);

void batch_add(pool *memory, batch *list, job more);

/* The outputs of the jobs that did not fail. */
words batch_outputs(pool *memory, const batch *list);

/* The first, or NULL. */
const job *batch_failure(const batch *list);

/*
 * Runs them on every core, and starts no more once a vital one has failed. Returns false only if a
 * command could not be started.
 */
bool jobs_run(job_runner *runner, job *jobs, size_t count, problem *why);

/* What it printed. */
const char *job_words(pool *memory, const job *done);

/* The files that a rule for make depends on. */
words job_read_rule(pool *memory, const char *path);

typedef struct link_plan {
    tool_call linker;
    const char *archiver;
    const char *program; /* its name */
    words objects;       /* linked whole */
    words optional;      /* objects that are linked only if they are called */
    words libraries;
} link_plan;

/* `done` is the job that makes an archive of these objects. */
bool jobs_archive(job_runner *runner, const char *archiver, const char *name, const words *objects,
                  job *done, problem *why);

/* Returns false only if a tool could not be run; `done` tells how it went. */
bool jobs_link(job_runner *runner, const link_plan *plan, job *done, problem *why);

#endif
