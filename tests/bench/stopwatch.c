#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "measurements.h"

void insist(bool condition, const char *what)
{
    if (condition)
        return;
    fprintf(stderr, "bench: failed: %s\n", what);
    exit(EXIT_FAILURE);
}

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static double seconds_of(struct timeval time)
{
    return (double)time.tv_sec + (double)time.tv_usec / 1e6;
}

cost time_command(const char *const *argv)
{
    posix_spawn_file_actions_t actions;
    struct rusage usage;
    pid_t child;
    int status;

    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    double start_s = seconds_now();
    insist(posix_spawnp(&child, argv[0], &actions, NULL, (char *const *)argv, environ) == 0,
           argv[0]);
    insist(wait4(child, &status, 0, &usage) == child && status == 0, argv[0]);
    double wall_s = seconds_now() - start_s;
    posix_spawn_file_actions_destroy(&actions);
    return (cost){wall_s, (double)usage.ru_maxrss / 1024,
                  seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime)};
}
