/* Alarms and repeating timers. Each falls due at a tick of the 1 MHz counter. */
#include <pico/time.h>

#include "mcu/native/pico/waits.h"
#include "mcu/native/virtual_mcu/clock.h"

/* As many as the SDK's default pool has. */
enum { ALARMS = 16 };

typedef struct pool_alarm {
    vmcu_alarm alarm;
    alarm_id_t id; /* 0 while it is free */
    alarm_callback_t callback;
    void *user_data;
    absolute_time_t due;
} pool_alarm;

static pool_alarm pool[ALARMS];
static alarm_id_t last_id;

static uint64_t magnitude(int64_t us)
{
    return us < 0 ? -(uint64_t)us : (uint64_t)us;
}

/* A callback asks to be called again: so long after it returns, or if negative after it was due. */
static void on_alarm(void *context)
{
    pool_alarm *each = context;
    alarm_id_t id = each->id;
    int64_t again_us = each->callback(id, each->user_data);
    if (each->id != id)
        return;
    if (again_us == 0) {
        each->id = 0;
        return;
    }
    each->due = segsim_pico_after(again_us < 0 ? each->due : time_us_64(), magnitude(again_us));
    segsim_vmcu_set_alarm(&each->alarm, segsim_pico_time_of(each->due), 0);
}

static pool_alarm *find_alarm(alarm_id_t id)
{
    for (pool_alarm *each = pool; each < pool + ALARMS; each++)
        if (each->id == id)
            return each;
    return NULL;
}

alarm_id_t add_alarm_at(absolute_time_t time, alarm_callback_t callback, void *user_data,
                        bool if_past)
{
    if (!if_past && time_reached(time))
        return 0;
    pool_alarm *spare = find_alarm(0);
    if (!spare)
        return PICO_ERROR_GENERIC;
    last_id = last_id % INT32_MAX + 1;
    *spare =
        (pool_alarm){{.handler = on_alarm, .context = spare}, last_id, callback, user_data, time};
    segsim_vmcu_set_alarm(&spare->alarm, segsim_pico_time_of(time), 0);
    return last_id;
}

alarm_id_t add_alarm_in_us(uint64_t us, alarm_callback_t callback, void *user_data, bool if_past)
{
    return add_alarm_at(segsim_pico_after(time_us_64(), us), callback, user_data, if_past);
}

bool cancel_alarm(alarm_id_t id)
{
    pool_alarm *found = id > 0 ? find_alarm(id) : NULL;
    if (found) {
        found->id = 0;
        segsim_vmcu_cancel_alarm(&found->alarm);
    }
    return found != NULL;
}

static int64_t repeat(alarm_id_t id, void *user_data)
{
    (void)id;
    repeating_timer_t *timer = user_data;
    return timer->callback(timer) ? timer->delay_us : 0;
}

bool add_repeating_timer_us(int64_t us, repeating_timer_callback_t callback, void *user_data,
                            repeating_timer_t *timer)
{
    *timer = (repeating_timer_t){us ? us : 1, 0, callback, user_data};
    timer->alarm_id = add_alarm_in_us(magnitude(us), repeat, timer, true);
    return timer->alarm_id > 0;
}

bool cancel_repeating_timer(repeating_timer_t *timer)
{
    return cancel_alarm(timer->alarm_id);
}
