/* The general-purpose timers, counting up. Their callbacks are interrupts. */
#ifndef SEGSIM_DRIVER_GPTIMER_H
#define SEGSIM_DRIVER_GPTIMER_H

#include "../esp_system.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct gptimer_t *gptimer_handle_t;
typedef enum {
    GPTIMER_CLK_SRC_APB = 4,
    GPTIMER_CLK_SRC_DEFAULT = GPTIMER_CLK_SRC_APB
} gptimer_clock_source_t;
typedef enum { GPTIMER_COUNT_UP = 1 } gptimer_count_direction_t;

typedef struct {
    gptimer_clock_source_t clk_src;
    gptimer_count_direction_t direction;
    uint32_t resolution_hz;
    int intr_priority;
} gptimer_config_t;

typedef struct {
    uint64_t alarm_count, reload_count;
    struct {
        uint32_t auto_reload_on_alarm : 1;
    } flags;
} gptimer_alarm_config_t;

typedef struct {
    uint64_t count_value, alarm_value;
} gptimer_alarm_event_data_t;

typedef struct {
    bool (*on_alarm)(gptimer_handle_t timer, const gptimer_alarm_event_data_t *event,
                     void *argument);
} gptimer_event_callbacks_t;

esp_err_t gptimer_new_timer(const gptimer_config_t *config, gptimer_handle_t *timer);
esp_err_t gptimer_register_event_callbacks(gptimer_handle_t timer,
                                           const gptimer_event_callbacks_t *callbacks,
                                           void *argument);
esp_err_t gptimer_set_alarm_action(gptimer_handle_t timer, const gptimer_alarm_config_t *config);
esp_err_t gptimer_enable(gptimer_handle_t timer);
esp_err_t gptimer_disable(gptimer_handle_t timer);
esp_err_t gptimer_del_timer(gptimer_handle_t timer);
esp_err_t gptimer_start(gptimer_handle_t timer);
esp_err_t gptimer_stop(gptimer_handle_t timer);
esp_err_t gptimer_set_raw_count(gptimer_handle_t timer, uint64_t count);
esp_err_t gptimer_get_raw_count(gptimer_handle_t timer, uint64_t *count);

#ifdef __cplusplus
}
#endif
#endif
