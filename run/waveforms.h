/* --vcd: every pin of every chip in one file, with a scope for each chip. */
#ifndef SEGSIM_RUN_WAVEFORMS_H
#define SEGSIM_RUN_WAVEFORMS_H

#include "run/chips.h"
#include "traces/vcd_writer.h"

/* The scan pins make some 400 MB of VCD in this time. */
#define LONGEST_VCD_PS SEGSIM_S(3600)

/* All zero is closed. Observers point into it, so it must not move. */
typedef struct waveforms {
    output_file file;
    const run_chips *chips;
    struct chip_waveform {
        segsim_observer observer; /* the caller attaches it */
        segsim *sim;
        vcd_writer *writer;
        FILE *scratch; /* a named chip is written here until the end */
    } items[MOST_CHIPS];
} waveforms;

/* Fails if a run of this length is past LONGEST_VCD_PS. */
bool waveforms_check_length(segsim_ps length_ps, problem *why);

/* There is one of `sims` for each chip. Discard it even after a failure. */
bool waveforms_open(waveforms *waves, const char *path, const run_chips *chips,
                    segsim *const sims[], segsim_ps sample_period_ps, problem *why);

/* Lets the lines settle, and ends the file. Returns false if it could not be written. */
bool waveforms_close(waveforms *waves, problem *why);

/* Leaves no file, unless it has been closed. */
void waveforms_discard(waveforms *waves);

#endif
