#include <driver/gptimer.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/loops.h"

struct gptimer_t {
    segsim_ps count_ps;
    segsim_ps since_ps; /* when it had `count` */
    uint64_t count;
    bool is_enabled, is_running, has_alarm;
    gptimer_alarm_config_t action;
    gptimer_event_callbacks_t callbacks;
    void *argument;
    vmcu_alarm alarm;
};

static uint64_t count_of(gptimer_handle_t timer)
{
    return timer->count +
           (timer->is_running ? (uint64_t)((segsim_vmcu.now_ps - timer->since_ps) / timer->count_ps)
                              : 0);
}

static esp_err_t count_from(gptimer_handle_t timer, uint64_t count, segsim_ps since_ps)
{
    timer->count = count;
    timer->since_ps = since_ps;
    segsim_vmcu_cancel_alarm(&timer->alarm);
    uint64_t left = timer->action.alarm_count > count ? timer->action.alarm_count - count : 0;
    segsim_ps left_ps = segsim_vmcu_times(left, timer->count_ps);
    if (timer->is_running && timer->has_alarm && left_ps < SEGSIM_TIME_MAX - since_ps)
        segsim_vmcu_set_alarm(&timer->alarm, since_ps + left_ps, 0);
    return ESP_OK;
}

static void interrupt(void *context)
{
    gptimer_handle_t timer = context;
    timer->has_alarm = timer->action.flags.auto_reload_on_alarm;
    if (timer->has_alarm) {
        /* Periods that went by unserved are lost. */
        segsim_ps period_ps = segsim_vmcu_times(
            timer->action.alarm_count - timer->action.reload_count, timer->count_ps);
        count_from(timer, timer->action.reload_count,
                   segsim_vmcu.now_ps - (segsim_vmcu.now_ps - timer->alarm.due_ps) % period_ps);
    }
    gptimer_alarm_event_data_t event = {count_of(timer), timer->action.alarm_count};
    if (timer->callbacks.on_alarm)
        timer->callbacks.on_alarm(timer, &event, timer->argument);
}

esp_err_t gptimer_new_timer(const gptimer_config_t *config, gptimer_handle_t *timer)
{
    if (!config || !timer || config->resolution_hz == 0)
        return ESP_ERR_INVALID_ARG;
    if (!(*timer = malloc(sizeof **timer)))
        return ESP_ERR_NO_MEM;
    **timer = (struct gptimer_t){.count_ps = SEGSIM_S(1) / config->resolution_hz,
                                 .alarm = {.handler = interrupt, .context = *timer}};
    return ESP_OK;
}

esp_err_t gptimer_register_event_callbacks(gptimer_handle_t timer,
                                           const gptimer_event_callbacks_t *callbacks,
                                           void *argument)
{
    if (timer->is_enabled && !timer->callbacks.on_alarm)
        return ESP_ERR_INVALID_STATE;
    timer->callbacks = *callbacks;
    timer->argument = argument;
    return ESP_OK;
}

esp_err_t gptimer_set_alarm_action(gptimer_handle_t timer, const gptimer_alarm_config_t *config)
{
    if (config && config->flags.auto_reload_on_alarm && config->alarm_count <= config->reload_count)
        return ESP_ERR_INVALID_ARG;
    timer->has_alarm = config != NULL;
    if (config)
        timer->action = *config;
    return count_from(timer, count_of(timer), segsim_vmcu.now_ps);
}

esp_err_t gptimer_enable(gptimer_handle_t timer)
{
    esp_err_t code = timer->is_enabled ? ESP_ERR_INVALID_STATE : ESP_OK;
    timer->is_enabled = true;
    return code;
}

esp_err_t gptimer_disable(gptimer_handle_t timer)
{
    if (!timer->is_enabled || timer->is_running)
        return ESP_ERR_INVALID_STATE;
    timer->is_enabled = false;
    return ESP_OK;
}

esp_err_t gptimer_del_timer(gptimer_handle_t timer)
{
    if (timer->is_enabled)
        return ESP_ERR_INVALID_STATE;
    free(timer);
    return ESP_OK;
}

static esp_err_t set_running(gptimer_handle_t timer, bool running)
{
    if (!timer->is_enabled || timer->is_running == running)
        return ESP_ERR_INVALID_STATE;
    uint64_t count = count_of(timer);
    timer->is_running = running;
    return count_from(timer, count, segsim_vmcu.now_ps);
}

esp_err_t gptimer_start(gptimer_handle_t timer)
{
    if (!timer->is_enabled)
        segsim_vmcu_report(SEGSIM_MISSING_SETUP, GUEST_CALLER,
                           "a timer does not start: gptimer_enable() was not called");
    return set_running(timer, true);
}

esp_err_t gptimer_stop(gptimer_handle_t timer)
{
    return set_running(timer, false);
}

esp_err_t gptimer_set_raw_count(gptimer_handle_t timer, uint64_t count)
{
    return count_from(timer, count, segsim_vmcu.now_ps);
}

esp_err_t gptimer_get_raw_count(gptimer_handle_t timer, uint64_t *count)
{
    segsim_vmcu_read_clock(timer->count_ps);
    *count = count_of(timer);
    return ESP_OK;
}
