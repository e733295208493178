#include "firmware/link/tool.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* Ours, but in the C locale, because we read what a tool says. The caller frees it. */
static char **plain_environment(void)
{
    static char locale[] = "LC_ALL=C";
    size_t count = 0;
    while (environ[count])
        count++;
    char **variables = calloc(count + 2, sizeof *variables), **next = variables;
    if (!variables)
        return NULL;
    *next++ = locale;
    for (size_t i = 0; i < count; i++)
        if (strncmp(environ[i], locale, strlen("LC_ALL=")) != 0)
            *next++ = environ[i];
    return variables;
}

/* Uses `files` up. Returns 0, or an errno. */
static int spawn(tool_run *run, const char *const *command, posix_spawn_file_actions_t *files)
{
    pid_t process = 0;
    char **variables = plain_environment();
    /* It does not change its arguments, though its type says that it may. */
    int error = posix_spawnp(&process, command[0], files, NULL, (char *const *)command,
                             variables ? variables : environ);
    free(variables);
    posix_spawn_file_actions_destroy(files);
    *run = (tool_run){.process = process};
    return error;
}

int segsim_tool_start(tool_run *run, const char *const *command, const char *log)
{
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, log, O_WRONLY | O_CREAT | O_TRUNC,
                                     0600);
    posix_spawn_file_actions_adddup2(&files, STDERR_FILENO, STDOUT_FILENO);
    return spawn(run, command, &files);
}

bool segsim_tool_open(tool_run *run, const char *const *command)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return false;
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    bool started = spawn(run, command, &files) == 0;
    close(ends[1]);

    run->output = started ? fdopen(ends[0], "r") : NULL;
    if (run->output)
        return true;
    close(ends[0]);
    if (started)
        segsim_tool_finish(run);
    return false;
}

bool segsim_tool_finish(tool_run *run)
{
    if (run->output)
        fclose(run->output);
    int status = -1;
    while (waitpid(run->process, &status, 0) < 0 && errno == EINTR)
        continue;
    return status == 0;
}
