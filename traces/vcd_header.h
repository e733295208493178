/* Reads a VCD's declarations (IEEE 1364, clause 18). */
#ifndef SEGSIM_TRACES_VCD_HEADER_H
#define SEGSIM_TRACES_VCD_HEADER_H

#include "traces/reader.h"

enum { VCD_CODE_MAX = 15 };

/* What an identifier code stands for. */
typedef struct vcd_signal {
    char code[VCD_CODE_MAX + 1];
    uint32_t probes;
} vcd_signal;

typedef struct vcd_short_code {
    uint32_t probes;
    bool declared;
} vcd_short_code;

typedef struct vcd_file {
    int64_t tick_fs;
    vcd_signal *signals;
    uint32_t signal_count;
    uint32_t *table; /* open addressing: an index in `signals` plus one, or 0 */
    uint32_t table_size;

    /* Most files have only codes of one character. */
    vcd_short_code short_codes[256];

    uint64_t ticks_max;
    segsim_ps tick_ps; /* 0 unless times are simply ticks times this */
    segsim_ps origin_ps;
    int time_length; /* in digits, of the latest */
    bool timed;      /* a time has been read */
} vcd_file;

/* The next word, which is not taken: `at` is left at its start. Empty at the end of the file. */
bool vcd_peek_word(reader *source, span *word, problem *why);

/* Reads from a $keyword to its $end, and keeps the first of the words between, one space apart. */
bool vcd_read_section(reader *source, char *text, size_t size, problem *why);

/* Reads through $enddefinitions. */
bool vcd_read_header(reader *source, vcd_file *file, problem *why);

/* NULL if the code was not declared. */
const vcd_signal *vcd_find_signal(const vcd_file *file, span code);

#endif
