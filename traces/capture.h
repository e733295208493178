/* Reads a capture of any format as a stream of bus levels. */
#ifndef SEGSIM_TRACES_CAPTURE_H
#define SEGSIM_TRACES_CAPTURE_H

#include "segsim/segsim.h"
#include "support/problem.h"

typedef struct capture capture;
typedef struct capture_info capture_info;

enum { CAPTURE_FILES_MAX = 32 };

typedef struct capture_options {
    const char *path;                              /* a file or a folder; "-" is standard input */
    const char *more_paths[CAPTURE_FILES_MAX - 1]; /* where each channel has a file; then NULL */
    segsim_part chip;
    const char *channels[SEGSIM_BUS_PINS]; /* from --pins; NULL to find it */
    double sample_hertz;                   /* from --sample-rate; 0 to find it */
    bool exact;                            /* --sample-rate exact */
    segsim_ps glitch_ps;                   /* drop pulses shorter than this; 0 for no filter */

    /* For voltages. The first two are as in segsim_config. */
    double vdd_volts;
    uint32_t readings;
    double threshold_volts; /* from --threshold; 0 for the chip's own */

    /* If set, called every few hundred microseconds of work. Only `bytes_` fields are sure to be
     * set. */
    void (*progress)(void *context, const capture_info *info);
    void *progress_context;
} capture_options;

/* The levels (bit n is segsim_pin n) from a time on. */
typedef struct capture_change {
    segsim_ps time_ps;
    uint32_t levels;
} capture_change;

/* What a line's voltage showed of a pulse: its rise, or at its end its level. */
typedef struct capture_measurement {
    segsim_ps time_ps;
    segsim_ps lead_ps; /* since the rise left V_IL; for a level, since the pulse began */
    segsim_ps lag_ps;  /* for which the rise stays under V_IH */
    float volts;       /* the level; 0 for a rise */
    int line;
    bool is_low_level; /* of the whole record, from the first fall on */
} capture_measurement;

/* And of all its pulses so far. A rise is timed from V_IL to V_IH, if it gets there. */
typedef struct capture_wire {
    bool measured; /* the line was recorded as voltages */
    double low_volts, high_volts;
    uint64_t rises;
    segsim_ps mean_rise_ps, slowest_rise_ps;
} capture_wire;

typedef enum capture_rate_source {
    CAPTURE_RATE_EXACT,
    CAPTURE_RATE_GIVEN,
    CAPTURE_RATE_STATED,
    CAPTURE_RATE_ESTIMATED,
} capture_rate_source;

struct capture_info {
    const char *format;                    /* "VCD", "sigrok session", ... */
    const char *channels[SEGSIM_BUS_PINS]; /* the names of those in use */
    bool chosen_by_activity;
    bool begins_idle;           /* for segsim_replay_from_idle() */
    segsim_ps sample_period_ps; /* 0 if exact. An estimate may shorten as more is read */
    double sample_hertz;        /* to show; the period also allows for the rounding of times */
    capture_rate_source rate_source;
    double disproved_hertz; /* a rate that the times do not bear out, or 0 */
    segsim_thresholds thresholds;
    capture_wire wires[SEGSIM_BUS_PINS];
    segsim_part better_chip; /* one that fits the traffic clearly better, or SEGSIM_NO_PART */
    segsim_ps end_ps;        /* the last time in the file so far, be there a change at it or not */
    uint64_t glitches;       /* pulses that the filter dropped */
    uint64_t bytes_read, bytes_total; /* for progress; the total is 0 for a pipe */
};

/* Reads far enough to know the format, the channels and the sample rate. */
capture *capture_open(const capture_options *options, problem *why);

/* The most that one read gives. */
enum { CAPTURE_CHANGES_MAX = 1024 + SEGSIM_BUS_PINS, CAPTURE_MEASUREMENTS_MAX = 4096 };

/*
 * Gives the next changes, at rising times from 0 on; the very first is the levels that the capture
 * began with. They last until the next call. `*count` is 0 at the end. Returns false on a problem.
 */
bool capture_read(capture *source, const capture_change **changes, size_t *count, problem *why);

/* Those that go with the latest changes, even if there were none; in order of time. */
size_t capture_measurements(const capture *source, const capture_measurement **measurements);

const capture_info *capture_about(const capture *source);

void capture_close(capture *source);

#endif
