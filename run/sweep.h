/* A sweep: the same test again, with one condition changed at a time. */
#ifndef SEGSIM_RUN_SWEEP_H
#define SEGSIM_RUN_SWEEP_H

#include "run/parallel.h"
#include "run/report.h"

/* The settings that a case can change. */
enum {
    SWEEP_MCU = 1 << 0,
    SWEEP_BOOT_TIME = 1 << 1,
    SWEEP_VDD = 1 << 2,
    SWEEP_CORNER = 1 << 3,
    SWEEP_PULLUP = 1 << 4,
    SWEEP_CAPACITANCE = 1 << 5,
    SWEEP_SEED = 1 << 6,
    SWEEP_READING = 1 << 7, /* one more than the first run had */
    SWEEP_EXPECT_TEXT = 1 << 8,
    SWEEP_BUILD = 1 << 9,
};

enum { SWEEP_MOST_CASES = PARALLEL_MOST_JOBS };

typedef struct sweep {
    /*
     * Writes a case's name and command, as only the caller knows how its user would ask for these
     * settings. `changed` has the SWEEP_ bits of those that the case sets: none for the first run.
     */
    void (*describe)(const void *context, const run_settings *settings, unsigned changed,
                     report_case *one);
    const void *context;

    report_case cases[SWEEP_MOST_CASES];
    size_t case_count;
} sweep;

/* Runs the cases on every core, and adds them to the first report, which `all` must outlive. */
void sweep_run(sweep *all, report *first);

#endif
