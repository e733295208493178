#include <esp_timer.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/loops.h"

struct esp_timer {
    vmcu_alarm alarm;
};

int64_t esp_timer_get_time(void)
{
    return segsim_vmcu_read_clock(SEGSIM_US(1)) / SEGSIM_US(1);
}

esp_err_t esp_timer_create(const esp_timer_create_args_t *settings, esp_timer_handle_t *timer)
{
    if (!settings || !settings->callback || !timer)
        return ESP_ERR_INVALID_ARG;
    if (!(*timer = malloc(sizeof **timer)))
        return ESP_ERR_NO_MEM;
    (*timer)->alarm = (vmcu_alarm){.handler = settings->callback, .context = settings->arg};
    return ESP_OK;
}

bool esp_timer_is_active(esp_timer_handle_t timer)
{
    return timer && segsim_vmcu_alarm_is_set(&timer->alarm);
}

static esp_err_t check(esp_timer_handle_t timer, bool must_be_active)
{
    if (!timer)
        return ESP_ERR_INVALID_ARG;
    return esp_timer_is_active(timer) == must_be_active ? ESP_OK : ESP_ERR_INVALID_STATE;
}

static esp_err_t start(esp_timer_handle_t timer, uint64_t us, uint64_t period_us)
{
    esp_err_t code = check(timer, false);
    if (code == ESP_OK)
        segsim_vmcu_set_alarm(&timer->alarm, segsim_vmcu_after(us, SEGSIM_US(1)),
                              segsim_vmcu_times(period_us, SEGSIM_US(1)));
    return code;
}

esp_err_t esp_timer_start_once(esp_timer_handle_t timer, uint64_t us)
{
    return start(timer, us, 0);
}

esp_err_t esp_timer_start_periodic(esp_timer_handle_t timer, uint64_t us)
{
    const uint64_t shortest_us = 50;
    us = us < shortest_us ? shortest_us : us;
    return start(timer, us, us);
}

esp_err_t esp_timer_stop(esp_timer_handle_t timer)
{
    esp_err_t code = check(timer, true);
    if (code == ESP_OK)
        segsim_vmcu_cancel_alarm(&timer->alarm);
    return code;
}

esp_err_t esp_timer_delete(esp_timer_handle_t timer)
{
    esp_err_t code = check(timer, false);
    if (code == ESP_OK)
        free(timer);
    return code;
}
