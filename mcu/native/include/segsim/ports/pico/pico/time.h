#ifndef _PICO_TIME_H
#define _PICO_TIME_H

#include "../pico.h"

#ifdef __cplusplus
extern "C" {
#endif

uint64_t time_us_64(void);
#define time_us_32()        ((uint32_t)time_us_64())
#define get_absolute_time() time_us_64()

#define nil_time                        ((absolute_time_t)0)
#define at_the_end_of_time              ((absolute_time_t)INT64_MAX)
#define is_nil_time(time)               ((time) == nil_time)
#define us_to_ms(us)                    ((uint32_t)((us) / 1000))
#define to_us_since_boot(time)          ((uint64_t)(time))
#define to_ms_since_boot(time)          ((uint32_t)((time) / 1000))
#define from_us_since_boot(us)          ((absolute_time_t)(us))
#define delayed_by_us(time, us)         ((absolute_time_t)(time) + (us))
#define delayed_by_ms(time, ms)         delayed_by_us(time, UINT64_C(1000) * (ms))
#define make_timeout_time_us(us)        delayed_by_us(time_us_64(), us)
#define make_timeout_time_ms(ms)        delayed_by_ms(time_us_64(), ms)
#define absolute_time_diff_us(from, to) ((int64_t)((to) - (from)))
#define time_reached(time)              (time_us_64() >= (time))

void sleep_us(uint64_t us);
void sleep_ms(uint32_t ms);
void sleep_until(absolute_time_t time);
void busy_wait_us_32(uint32_t us);
void busy_wait_us(uint64_t us);
void busy_wait_ms(uint32_t ms);
void busy_wait_until(absolute_time_t time);

typedef int32_t alarm_id_t;
typedef int64_t (*alarm_callback_t)(alarm_id_t id, void *user_data);

alarm_id_t add_alarm_in_us(uint64_t us, alarm_callback_t callback, void *user_data, bool if_past);
#define add_alarm_in_ms(ms, ...) add_alarm_in_us(UINT64_C(1000) * (ms), __VA_ARGS__)
alarm_id_t add_alarm_at(absolute_time_t time, alarm_callback_t callback, void *user_data,
                        bool if_past);
bool cancel_alarm(alarm_id_t id);

typedef struct repeating_timer repeating_timer_t;
typedef bool (*repeating_timer_callback_t)(repeating_timer_t *timer);

struct repeating_timer {
    int64_t delay_us;
    alarm_id_t alarm_id;
    repeating_timer_callback_t callback;
    void *user_data;
};

bool add_repeating_timer_us(int64_t us, repeating_timer_callback_t callback, void *user_data,
                            repeating_timer_t *timer);
#define add_repeating_timer_ms(ms, ...) add_repeating_timer_us(INT64_C(1000) * (ms), __VA_ARGS__)
bool cancel_repeating_timer(repeating_timer_t *timer);

#ifdef __cplusplus
}
#endif
#endif
