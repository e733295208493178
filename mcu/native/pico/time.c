/* Time, alarms and the platform's other calls. */
#include <pico/time.h>
#include <stdarg.h>
#include <stdio.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/loops.h"

/* As many as the SDK's default pool has. */
enum { ALARMS = 16 };

typedef struct pool_alarm {
    vmcu_alarm alarm;
    alarm_id_t id; /* 0 while it is free */
    alarm_callback_t callback;
    void *user_data;
} pool_alarm;

static pool_alarm pool[ALARMS];
static alarm_id_t last_id;

uint64_t time_us_64(void)
{
    return (uint64_t)(segsim_vmcu_read_clock(SEGSIM_US(1)) / SEGSIM_US(1));
}

void sleep_us(uint64_t us)
{
    segsim_vmcu_delay(us, SEGSIM_US(1));
}

void sleep_ms(uint32_t ms)
{
    segsim_vmcu_delay(ms, SEGSIM_MS(1));
}

void sleep_until(absolute_time_t time)
{
    uint64_t now = time_us_64();
    sleep_us(time > now ? time - now : 0);
}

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
    segsim_ps due_ps = segsim_vmcu_after(magnitude(again_us), SEGSIM_US(1));
    if (again_us < 0 && due_ps != SEGSIM_NEVER)
        due_ps -= segsim_vmcu.now_ps - each->alarm.due_ps;
    segsim_vmcu_set_alarm(&each->alarm, due_ps, 0);
}

static pool_alarm *find_alarm(alarm_id_t id)
{
    for (pool_alarm *each = pool; each < pool + ALARMS; each++)
        if (each->id == id)
            return each;
    return NULL;
}

alarm_id_t add_alarm_in_us(uint64_t us, alarm_callback_t callback, void *user_data, bool if_past)
{
    (void)if_past;
    segsim_ps due_ps = segsim_vmcu_after(us, SEGSIM_US(1));
    pool_alarm *spare = find_alarm(0);
    if (!spare)
        return PICO_ERROR_GENERIC;
    last_id = last_id % INT32_MAX + 1;
    *spare = (pool_alarm){{.handler = on_alarm, .context = spare}, last_id, callback, user_data};
    segsim_vmcu_set_alarm(&spare->alarm, due_ps, 0);
    return last_id;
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

void panic(const char *format, ...)
{
    char message[180] = "the firmware panicked: ";
    const size_t used = sizeof "the firmware panicked: " - 1;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message + used, sizeof message - used, format, arguments);
    va_end(arguments);
    segsim_vmcu_fault(GUEST_CALLER, message);
}

void tight_loop_contents(void)
{
    segsim_vmcu_turn();
}

void busy_wait_at_least_cycles(uint32_t cycles)
{
    segsim_vmcu_spend(segsim_vmcu_cycles(cycles));
}

void __wfi(void)
{
    segsim_vmcu_sleep_until(SEGSIM_NEVER);
}

uint32_t save_and_disable_interrupts(void)
{
    bool was_masked = segsim_vmcu.masked;
    segsim_vmcu_mask_interrupts(true);
    return was_masked;
}

void restore_interrupts(uint32_t saved)
{
    segsim_vmcu_mask_interrupts(saved);
}

uint32_t clock_get_hz(enum clock_index clock)
{
    (void)clock;
    return (uint32_t)segsim_vmcu.hertz;
}

bool set_sys_clock_khz(uint32_t kilohertz, bool required)
{
    (void)required;
    if (kilohertz > 0)
        segsim_vmcu_set_hertz(kilohertz * 1e3);
    return kilohertz > 0;
}
