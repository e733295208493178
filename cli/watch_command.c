#include "cli/watch_command.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "options/exit_status.h"
#include "run/watch.h"

/* In a process of its own, each run is just as it would be without --watch. */
static bool run_once(const command_line *given, int (*run)(const command_line *), problem *why)
{
    pid_t child = fork();
    if (child == 0)
        exit(conclude_command(given->argc, given->argv, run(given)));
    return (child > 0 && waitpid(child, NULL, 0) == child) ||
           fail(why, "cannot start a run: %s", strerror(errno));
}

int watch_command(const command_line *given, int (*run)(const command_line *))
{
    watch files;
    problem why;
    if (!watch_begin(&files, &given->settings, &why))
        return complain(&why);
    while (run_once(given, run, &why)) {
        fputs("\nsegsim: waiting for an input to be saved; Ctrl+C stops\n", stderr);
        while (!watch_sees_a_save(&files, &given->settings))
            nanosleep(&(struct timespec){.tv_nsec = WATCH_POLL_MS * 1000000L}, NULL);
        fputs("\n", stderr);
    }
    return complain(&why);
}
