/* Where each timer's registers and pins are, and what its mode and clock bits mean. */
#ifndef SEGSIM_MCU_AVR_TIMER_LAYOUT_H
#define SEGSIM_MCU_AVR_TIMER_LAYOUT_H

#include "mcu/avr/core.h"
#include "mcu/avr/counter.h"
#include "mcu/avr/device.h"

enum { MOST_TIMERS = 6 };

/* An address of 0 is a register that the timer lacks. The high byte of 16 bits follows the low. */
typedef struct timer_layout {
    char name;
    bool is_high_speed; /* OCRnC is its TOP, and each channel has its own bit for PWM */
    uint16_t max;
    unsigned count, top_register;
    unsigned high_bits; /* the register through which a 10-bit timer's top two bits pass */
    avr_regbit_t mode[4], clock[4], asynchronous, powered_down, captures_rises, clears_at_top;
    int clock_pin, capture_pin;
    avr_int_vector_t overflow, capture;
    struct channel_layout {
        char name;
        unsigned compare;
        avr_regbit_t action, force, pwm;
        int pin;
        avr_int_vector_t match;
    } channels[CHANNELS];
} timer_layout;

/* Returns how many timers the core has. */
int timer_layouts(const device_family *family, timer_layout layouts[MOST_TIMERS]);

/* What the registers select now */

counter_mode timer_layout_mode(const timer_layout *layout);
void timer_layout_output(const timer_layout *layout, int channel, struct output *output);

enum { CLOCK_STOPPED = -1, CLOCK_FALLS = -2, CLOCK_RISES = -3 };

/* One of those, or the power of 2 that the prescaler divides by. */
int timer_layout_clock(const timer_layout *layout);

#endif
