/*
 * A timer's counter and compare units, as its own clock moves them. This knows nothing of registers
 * or of time. All that a count causes happens at the tick that leaves it:
 *
 *     count, one slope     0 1 2 3 0 1 2 3         two slopes    0 1 2 3 2 1 0 1 2 3
 *     match, compare 1         ^       ^                             ^       ^   ^
 *     overflow                     ^                                           ^
 *                          ___     ___                           ___         ___
 *     PWM output              |___|   |___                          |_______|   |___
 */
#ifndef SEGSIM_MCU_AVR_COUNTER_H
#define SEGSIM_MCU_AVR_COUNTER_H

#include <stdbool.h>
#include <stdint.h>

/* After the channels' compare registers comes one that can only be TOP: ICRn, or OCRnC. */
enum { CHANNELS = 3, TOP_REGISTER = CHANNELS, COMPARES, TOP_IS_FIXED = COMPARES };

/* What a tick can do. Each of the first and last is shifted left by its channel. */
enum {
    TICK_MATCHES = 1,
    TICK_REACHES_TOP = TICK_MATCHES << TOP_REGISTER, /* if TOP_REGISTER is TOP */
    TICK_OVERFLOWS = TICK_REACHES_TOP << 1,
    TICK_MOVES_OUTPUT = TICK_OVERFLOWS << 1,
};

typedef enum waveform {
    WAVE_PLAIN, /* the normal and CTC modes */
    WAVE_FAST,
    WAVE_PHASE_CORRECT,
    WAVE_FREQUENCY_CORRECT,
} waveform;

typedef struct counter_mode {
    waveform waveform;
    int top_from; /* a compare register, or TOP_IS_FIXED */
    uint16_t fixed_top;
    bool overflows_at_top; /* in WAVE_PLAIN, which otherwise overflows only at `max` */
} counter_mode;

/* What a match does to an output, as the COM bits number it. */
typedef enum output_action { OUTPUT_OFF, OUTPUT_TOGGLE, OUTPUT_CLEAR, OUTPUT_SET } output_action;

typedef struct counter {
    counter_mode mode;
    uint16_t max, count;
    uint16_t compares[COMPARES], buffers[COMPARES]; /* PWM modes copy the second to the first */
    struct output {
        output_action action;
        bool is_pwm, level;
    } outputs[CHANNELS];
    bool counts_down;
    bool was_written; /* the count, which keeps the next tick from matching */
} counter;

/* Returns all that those ticks did. Any number of them costs about the same. */
unsigned counter_advance(counter *state, uint64_t ticks);

/* How many ticks it takes until one does one of these things; 0 if none ever will. */
uint64_t counter_ticks_until(const counter *state, unsigned deeds);

/* How many of the next ticks each add 1 to the count. */
unsigned counter_plain_rise(const counter *state);

/* Acts on an output as a match does outside the PWM modes. */
void counter_force_match(counter *state, int channel);

#endif
