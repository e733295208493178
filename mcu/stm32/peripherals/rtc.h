/*
 * The real-time clock. It starts from the scenario's date, as if a battery had kept it, and takes
 * up any new date that the scenario gives. In between it counts at its own rate, and can be set.
 */
#ifndef SEGSIM_MCU_STM32_PERIPHERALS_RTC_H
#define SEGSIM_MCU_STM32_PERIPHERALS_RTC_H

#include "mcu/stm32/peripheral.h"

/* The first counts seconds since 2000, as ST's HAL does, and the second is a calendar. */
extern const peripheral_kind f1_rtc_kind, f4_rtc_kind;

/* What those two count with. All zero is a count that has yet to start. */
typedef struct rtc_count {
    int64_t ticks; /* at `since_ps` */
    segsim_ps since_ps;
    double tick_ps; /* 0 while it stands still */
    int64_t date_at_zero_us;
    bool has_date;
} rtc_count;

/* Brings it up to now, and then sets its rate. Returns how many ticks have passed. */
int64_t rtc_count_on(rtc_count *count, double hertz);

/* A tick begins now. */
void rtc_set(rtc_count *count, int64_t ticks);

/* SEGSIM_NEVER while it stands still. */
segsim_ps rtc_next_tick_ps(const rtc_count *count);

/* The part of the present tick that is left, from 0 to 1. */
double rtc_part_left(const rtc_count *count);

#endif
