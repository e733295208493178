/* The benchmark's parts. Times are in seconds. */
#ifndef SEGSIM_TESTS_BENCH_MEASUREMENTS_H
#define SEGSIM_TESTS_BENCH_MEASUREMENTS_H

#include "segsim/segsim.h"

/* stopwatch.c */

typedef struct cost {
    double wall_s, peak_mib;
    double cpu_s; /* its own, and that of the processes that it has waited for */
} cost;

double seconds_now(void);

/* Runs a command, which must succeed, with its output thrown away. */
cost time_command(const char *const *argv);

/* Ends the benchmark if something that it measures has gone wrong. */
void insist(bool condition, const char *what);

/* in_process.c */

/* A clock driver for this many simulated seconds: on the model, and its edges on the reference. */
void time_clock_driver(segsim_part chip, int seconds, double *model_s, double *reference_s);

/* One wait with a key held, and then a look at the keys and the light. */
double time_idle(segsim_part chip, segsim_ps idle_ps);

/* big_vcd.c */

/* Writes ET6202 traffic of about this many edges, with one to a line. Returns the file's size. */
double write_big_vcd(const char *path, uint64_t edges);

#endif
