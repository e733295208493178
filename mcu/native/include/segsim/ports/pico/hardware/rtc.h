/* The real-time clock, which has no battery and so stands until it is set. */
#ifndef _HARDWARE_RTC_H
#define _HARDWARE_RTC_H

#include "../pico.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    int16_t year;
    int8_t month, day, dotw, hour, min, sec;
} datetime_t;

void rtc_init(void);
bool rtc_set_datetime(const datetime_t *time);
bool rtc_get_datetime(datetime_t *time);
bool rtc_running(void);

#ifdef __cplusplus
}
#endif
#endif
