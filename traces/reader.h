/* What the readers of every format share: each turns a file into samples of up to 32 probes. */
#ifndef SEGSIM_TRACES_READER_H
#define SEGSIM_TRACES_READER_H

#include "segsim/segsim.h"
#include "support/text.h"
#include "traces/channels.h"
#include "traces/sample_rate.h"
#include "traces/timestamp.h"

enum { PROBES_MAX = 32 };

/* Probe n is bit n. An unknown probe keeps its last level, which at first is high. */
typedef struct sample {
    segsim_ps time_ps;
    uint32_t levels, unknown;
} sample;

/* What a file of a single channel says of it, from a time on. */
typedef struct point {
    enum { POINT_LOW, POINT_HIGH, POINT_UNKNOWN, POINT_VOLTS, POINT_END } kind;
    segsim_ps time_ps;
    double volts, period_ps; /* the period is 0 if only the times can tell it */
} point;

typedef struct reader reader;
typedef struct analogue analogue;

typedef struct reader_format {
    void (*attach)(reader *source); /* the probes have been chosen; may be NULL */

    /* Does a short spell of work, and stops early when `out` reaches `out_end`. */
    bool (*read)(reader *source, problem *why);

    void (*close)(reader *source);

    /* If set, reads a file of one channel a point at a time, in place of `read`. */
    bool (*read_point)(reader *source, point *next, problem *why);
} reader_format;

struct reader {
    const reader_format *format;
    void *state; /* the format's own */
    const char *name, *format_name;
    channel_list channels;

    double given_hertz, stated_hertz; /* 0 if unknown */
    bool stated_exact;
    bool stated_doubt; /* `stated_hertz` only says how far times can be out; they are on no grid */
    rate_estimate estimate;
    timestamp origin; /* the file's own time at our time 0 */

    segsim_thresholds thresholds;
    analogue *voltages;   /* NULL until a probe has given one */
    bool separate_clocks; /* the times of voltages say nothing of the logic channels' rate */

    probe probes[PROBES_MAX];
    int probe_count;
    uint32_t watched; /* a change of these probes makes a sample */
    uint32_t needed;  /* a fault in these is a fault in the file */

    /* Probes that have shown a value that is no logic level: where, and what. */
    uint32_t faulty;
    uint32_t never_logic; /* those that did so before any edge, as columns of notes do */
    struct {
        uint64_t line;
        char cause[320];
    } faults[PROBES_MAX];

    sample now, last; /* the instant being read, and the last one given */
    sample *out, *out_end;
    segsim_ps previous_ps; /* the instant before `now` */
    int instants;          /* how many have ended, up to two */
    bool ended;
    uint64_t bytes_read, bytes_total;

    struct zip *archive;
    text_file *text;
    const char *at, *end; /* what is left of its block */
};

void reader_close(reader *source);

/* Does a short spell of work. It stops early when `out` reaches `out_end`, which it may lower. */
bool reader_read(reader *source, problem *why);

/* The rest is for the formats. */

/* Learns the sample rate from the time of an instant. */
static inline void reader_count_instant(reader *source, segsim_ps time_ps)
{
    /* A file's first time need not be that of a sample. */
    if (source->instants < 2)
        source->instants++;
    else
        rate_estimate_add(&source->estimate, time_ps - source->previous_ps, time_ps);
    source->previous_ps = time_ps;
}

/*
 * Gives a sample if `now` is news. A reader that calls this keeps `source->now` up to date itself,
 * and has no voltages.
 */
static inline void reader_end_instant(reader *source, sample now)
{
    uint32_t changed = (now.levels ^ source->last.levels) | (now.unknown ^ source->last.unknown);
    if ((changed & source->watched) || source->instants == 0) {
        /* Field by field: a copy of the whole stalls on the narrow stores that made it. */
        sample *out = source->out++;
        out->time_ps = now.time_ps;
        out->levels = source->last.levels = now.levels;
        out->unknown = source->last.unknown = now.unknown;
    }
    reader_count_instant(source, now.time_ps);
}

/* Ends the instant being read, if `time_ps` is later. */
void reader_move_to(reader *source, segsim_ps time_ps);

/* Ends the last instant. */
void reader_finish(reader *source);

/* The rate that turns sample numbers into times, or 0. */
double reader_hertz(const reader *source);

/* SEGSIM_NEVER if it is past SEGSIM_TIME_MAX. */
segsim_ps reader_time_of_sample(const reader *source, uint64_t number);

/* Reads a block if the last is used up. At the end of the file, `at` stays equal to `end`. */
bool reader_fill(reader *source, problem *why);

/* The rest of the line at `at`, which is not taken. */
span reader_line(const reader *source);

/* sigrok-cli prints "META samplerate: 1000" and "A0: 1.5 V DC" in the midst of its output. */
bool is_sigrok_status_line(span line);

/* As fail_at(), for the line at `at`. */
#define fail_here(source, why, ...) (reader_problem(source, why, __VA_ARGS__), problem_false())
void reader_problem(const reader *source, problem *why, const char *format, ...) PRINTF_LIKE(3, 4);

/* Fails unless `time_ps`, written as `text`, may come next. */
bool reader_check_time(const reader *source, segsim_ps time_ps, span text, problem *why);

/* Records a probe's first fault, in the line at `at`. */
void reader_note_fault(reader *source, int probe_index, const char *format, ...) PRINTF_LIKE(3, 4);

/* Fails if a needed probe is faulty. */
bool reader_check_probes(const reader *source, problem *why);

#endif
