#include "firmware/project/jobs.h"

#include <stdio.h>
#include <string.h>

enum { AT_ONCE = 2 };

static int start(job *each)
{
    return segsim_tool_start(&each->run, each->command.items, each->log);
}

bool jobs_run(job *jobs, size_t count, problem *why)
{
    size_t started = 0;
    int error = 0;
    for (size_t finished = 0;; finished++) {
        while (!error && started < count && started < finished + AT_ONCE)
            if (!(error = start(&jobs[started])))
                started++;
        if (finished == started)
            break;
        jobs[finished].failed = !segsim_tool_finish(&jobs[finished].run);
    }
    return !error || fail(why,
                          "cannot run %s: %s; sources need a C and a C++ compiler and binutils "
                          "(Debian: g++), or CC, CXX and AR set to them",
                          jobs[started].command.items[0], strerror(error));
}

const job *jobs_show_failures(const job *jobs, size_t count)
{
    const job *first = NULL;
    for (size_t i = 0; i < count; i++) {
        if (!jobs[i].failed)
            continue;
        first = first ? first : &jobs[i];
        FILE *log = fopen(jobs[i].log, "rb");
        char bytes[4096];
        for (size_t size; log && (size = fread(bytes, 1, sizeof bytes, log)) > 0;)
            fwrite(bytes, 1, size, stderr);
        if (log)
            fclose(log);
    }
    return first;
}
