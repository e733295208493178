#include <driver/gptimer.h>
#include <driver/timer.h>

typedef struct group_timer {
    gptimer_handle_t handle; /* NULL until timer_init() */
    gptimer_alarm_config_t alarm;
    bool has_alarm;
    timer_isr_t handler;
    void *argument;
} group_timer;

static group_timer timers[TIMER_GROUP_MAX][TIMER_MAX];

static bool exists(timer_group_t group, timer_idx_t index)
{
    return group < TIMER_GROUP_MAX && index < TIMER_MAX;
}

static group_timer *set_up(timer_group_t group, timer_idx_t index)
{
    return exists(group, index) && timers[group][index].handle ? &timers[group][index] : NULL;
}

static bool on_alarm(gptimer_handle_t handle, const gptimer_alarm_event_data_t *event,
                     void *context)
{
    (void)handle, (void)event;
    const group_timer *timer = context;
    return timer->handler && timer->handler(timer->argument);
}

static esp_err_t arm(const group_timer *timer)
{
    bool is_due = timer->has_alarm && timer->alarm.alarm_count > timer->alarm.reload_count;
    return gptimer_set_alarm_action(timer->handle, is_due ? &timer->alarm : NULL);
}

esp_err_t timer_init(timer_group_t group, timer_idx_t index, const timer_config_t *config)
{
    if (!exists(group, index) || config->divider < 2 || config->divider > 65536)
        return ESP_ERR_INVALID_ARG;
    group_timer *timer = &timers[group][index];
    if (timer->handle) {
        gptimer_stop(timer->handle);
        gptimer_disable(timer->handle);
        gptimer_set_alarm_action(timer->handle, NULL);
        gptimer_del_timer(timer->handle);
    }
    *timer = (group_timer){.alarm.flags.auto_reload_on_alarm = config->auto_reload != 0,
                           .has_alarm = config->alarm_en};
    gptimer_config_t counter = {.resolution_hz = APB_CLK_FREQ / config->divider};
    esp_err_t code = gptimer_new_timer(&counter, &timer->handle);
    if (code != ESP_OK)
        return code;
    gptimer_register_event_callbacks(timer->handle, &(gptimer_event_callbacks_t){on_alarm}, timer);
    gptimer_enable(timer->handle);
    return segsim_timer_run(group, index, config->counter_en);
}

esp_err_t segsim_timer_run(timer_group_t group, timer_idx_t index, bool runs)
{
    const group_timer *timer = set_up(group, index);
    if (!timer)
        return ESP_ERR_INVALID_ARG;
    (runs ? gptimer_start : gptimer_stop)(timer->handle);
    return ESP_OK;
}

/* This is also the count that it reloads. */
esp_err_t timer_set_counter_value(timer_group_t group, timer_idx_t index, uint64_t count)
{
    group_timer *timer = set_up(group, index);
    if (!timer)
        return ESP_ERR_INVALID_ARG;
    timer->alarm.reload_count = count;
    gptimer_set_raw_count(timer->handle, count);
    return arm(timer);
}

esp_err_t timer_get_counter_value(timer_group_t group, timer_idx_t index, uint64_t *count)
{
    const group_timer *timer = set_up(group, index);
    return timer ? gptimer_get_raw_count(timer->handle, count) : ESP_ERR_INVALID_ARG;
}

esp_err_t timer_set_alarm_value(timer_group_t group, timer_idx_t index, uint64_t count)
{
    group_timer *timer = set_up(group, index);
    if (!timer)
        return ESP_ERR_INVALID_ARG;
    timer->alarm.alarm_count = count;
    return arm(timer);
}

esp_err_t segsim_timer_attach(timer_group_t group, timer_idx_t index, timer_isr_t handler,
                              void *argument)
{
    group_timer *timer = set_up(group, index);
    if (!timer)
        return ESP_ERR_INVALID_ARG;
    timer->handler = handler;
    timer->argument = argument;
    return ESP_OK;
}
