#include <esp_timer.h>

#include "mcu/native/esp_idf/timer.h"
#include "mcu/native/freertos/kernel.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/loops.h"

enum { TASK_PRIORITY = 22, SHORTEST_PERIOD_US = 50 };

/* Only one of the two is used. */
struct esp_timer {
    vmcu_timer in_task;
    vmcu_alarm in_interrupt;
};

vmcu_timer_task *segsim_esp_timer_task(void)
{
    static vmcu_timer_task task = {.settings = {.name = "esp_timer", .priority = TASK_PRIORITY}};
    segsim_freertos_prepare();
    task.settings.core = segsim_freertos_core(0);
    return &task;
}

int64_t esp_timer_get_time(void)
{
    return segsim_vmcu_read_clock(SEGSIM_US(1)) / SEGSIM_US(1);
}

esp_err_t esp_timer_create(const esp_timer_create_args_t *settings, esp_timer_handle_t *timer)
{
    if (!settings || !settings->callback || !timer)
        return ESP_ERR_INVALID_ARG;
    if (!(*timer = calloc(1, sizeof **timer)))
        return ESP_ERR_NO_MEM;
    if (settings->dispatch_method == ESP_TIMER_ISR)
        (*timer)->in_interrupt =
            (vmcu_alarm){.handler = settings->callback, .context = settings->arg};
    else
        (*timer)->in_task = (vmcu_timer){.callback = settings->callback, .argument = settings->arg};
    return ESP_OK;
}

bool esp_timer_is_active(esp_timer_handle_t timer)
{
    return timer && (timer->in_task.is_running || segsim_vmcu_alarm_is_set(&timer->in_interrupt));
}

static esp_err_t check(esp_timer_handle_t timer, bool must_be_active)
{
    if (!timer)
        return ESP_ERR_INVALID_ARG;
    return esp_timer_is_active(timer) == must_be_active ? ESP_OK : ESP_ERR_INVALID_STATE;
}

static esp_err_t start(esp_timer_handle_t timer, uint64_t us, bool is_periodic)
{
    esp_err_t code = check(timer, false);
    if (code != ESP_OK)
        return code;
    if (is_periodic && us < SHORTEST_PERIOD_US)
        us = SHORTEST_PERIOD_US;
    segsim_ps due_ps = segsim_vmcu_after(us, SEGSIM_US(1));
    segsim_ps period_ps = is_periodic ? segsim_vmcu_times(us, SEGSIM_US(1)) : 0;
    if (timer->in_interrupt.handler)
        segsim_vmcu_set_alarm(&timer->in_interrupt, due_ps, period_ps);
    else
        segsim_vmcu_timer_start(segsim_esp_timer_task(), &timer->in_task, due_ps, period_ps);
    return ESP_OK;
}

esp_err_t esp_timer_start_once(esp_timer_handle_t timer, uint64_t us)
{
    return start(timer, us, false);
}

esp_err_t esp_timer_start_periodic(esp_timer_handle_t timer, uint64_t us)
{
    return start(timer, us, true);
}

esp_err_t esp_timer_stop(esp_timer_handle_t timer)
{
    esp_err_t code = check(timer, true);
    if (code == ESP_OK) {
        segsim_vmcu_cancel_alarm(&timer->in_interrupt);
        segsim_vmcu_timer_stop(segsim_esp_timer_task(), &timer->in_task);
    }
    return code;
}

esp_err_t esp_timer_restart(esp_timer_handle_t timer, uint64_t us)
{
    esp_err_t code = esp_timer_stop(timer);
    if (code != ESP_OK)
        return code;
    return start(timer, us, timer->in_task.period_ps > 0 || timer->in_interrupt.period_ps > 0);
}

esp_err_t esp_timer_delete(esp_timer_handle_t timer)
{
    esp_err_t code = check(timer, false);
    if (code == ESP_OK)
        free(timer);
    return code;
}
