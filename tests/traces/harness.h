/* Makes waveforms and files for the tests of the capture readers, and reads them back. */
#ifndef SEGSIM_TESTS_TRACES_HARNESS_H
#define SEGSIM_TESTS_TRACES_HARNESS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "segsim/segsim.h"
#include "traces/capture.h"

/* Both we and cmocka have a fail(). */
#undef fail
#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { CLK = 1, DIO = 2, STB = 4, IDLE = CLK | DIO | STB, WAVE_CHANGES = 1 << 17 };

typedef struct wave {
    size_t count;
    segsim_ps now_ps;
    bool begins_idle;
    capture_change changes[WAVE_CHANGES];
} wave;

/* Starts an idle bus at time 0. */
void wave_begin(wave *bus);

/* Waits, and then sets or clears these lines. */
void wave_set(wave *bus, segsim_ps wait_ps, uint32_t lines, bool high);

/* Adds frames ("40 / c0 06 5b"), with one step between any two edges. */
void wave_send(wave *bus, segsim_part part, const char *frames, segsim_ps step_ps);

/* Starts a waveform that makes the part show 1234. */
void wave_show_1234(wave *bus, segsim_part part, segsim_ps step_ps);

uint32_t wave_levels_at(const wave *bus, segsim_ps time_ps);

/* The model's verdict. It lasts until the next call. */
const segsim_result *wave_judge(const wave *bus, segsim_part part, segsim_ps sample_period_ps);

/* A test writes its input to this stream, which starts empty. */
FILE *new_file(void);
void new_file_of(const char *text);

/* Where that file is, and what is in it. The caller frees the copy. */
const char *file_path(void);
char *file_bytes(size_t *size);

/* What came of reading the file. */
typedef struct outcome {
    bool ok;
    problem why;
    capture_info info;
    segsim_ps first_period_ps;
    char channels[500]; /* "CLK,DIO,STB" */
    wave bus;
} outcome;

/* Both last until the next call. The second fails the test if the file is refused. */
const outcome *try_file(capture_options options);
const outcome *read_file(capture_options options);

/* The file is refused, in a message that has its name, this line (0 for none) and this cause. */
void expect_refusal(capture_options options, int line, const char *cause);

/* The changes, as "time:levels" with times in picoseconds: "0:7 1000:6". */
void expect_changes(const outcome *read, const char *changes);

void expect_same_wave(const wave *seen, const wave *wanted);

/* Seeded, and the same everywhere: from 0 to `count` - 1. */
uint32_t pick(uint64_t *seed, uint32_t count);

#endif
