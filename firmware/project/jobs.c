#include "firmware/project/jobs.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { AT_ONCE = 2 };

static int start(job *each)
{
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, each->log, O_WRONLY | O_CREAT | O_TRUNC,
                                     0600);
    posix_spawn_file_actions_adddup2(&files, STDERR_FILENO, STDOUT_FILENO);
    int error = posix_spawnp(&each->process, each->command.items[0], &files, NULL,
                             (char *const *)each->command.items, environ);
    posix_spawn_file_actions_destroy(&files);
    return error;
}

static void finish(job *each)
{
    int status = -1;
    while (waitpid(each->process, &status, 0) < 0 && errno == EINTR)
        continue;
    each->failed = status != 0;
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
        finish(&jobs[finished]);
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

/* A shell waits on a pipe that we never close. In its own session, it is spared the Ctrl-C. */
void jobs_remove_at_exit(const char *folder)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return;
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, ends[0], STDIN_FILENO);
    posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
    posix_spawn_file_actions_addclosefrom_np(&files, STDERR_FILENO + 1);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID);

    /* A compiler that is still running may add a file while the first try is under way. */
    const char *script = "read _; [ ! -d \"$0\" ] || rm -rf -- \"$0\" || rm -rf -- \"$0\"";
    const char *command[] = {"sh", "-c", script, folder, NULL};
    if (posix_spawn(NULL, "/bin/sh", &files, &attributes, (char *const *)command, environ) != 0)
        close(ends[1]);
    close(ends[0]);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
}
