/* The older driver of the general-purpose timers, counting up. Its callbacks are interrupts. */
#ifndef SEGSIM_DRIVER_TIMER_H
#define SEGSIM_DRIVER_TIMER_H

#include "../esp_system.h"

#ifdef __cplusplus
extern "C" {
#endif

#define APB_CLK_FREQ   80000000
#define TIMER_BASE_CLK APB_CLK_FREQ

typedef enum { TIMER_GROUP_0, TIMER_GROUP_1, TIMER_GROUP_MAX } timer_group_t;
typedef enum { TIMER_0, TIMER_1, TIMER_MAX } timer_idx_t;
enum { TIMER_PAUSE, TIMER_START };
enum { TIMER_ALARM_DIS, TIMER_ALARM_EN };
enum { TIMER_AUTORELOAD_DIS, TIMER_AUTORELOAD_EN };
enum { TIMER_INTR_LEVEL, TIMER_COUNT_UP, TIMER_SRC_CLK_APB = 4, TIMER_SRC_CLK_DEFAULT = 4 };

typedef struct {
    int alarm_en, counter_en, intr_type, counter_dir, auto_reload, clk_src;
    uint32_t divider;
} timer_config_t;

typedef bool (*timer_isr_t)(void *argument);

/* Programs that do not use this driver often have functions of these names. */
#define timer_init                segsim_timer_init
#define timer_start(group, index) segsim_timer_run(group, index, true)
#define timer_pause(group, index) segsim_timer_run(group, index, false)
#define timer_set_counter_value   segsim_timer_set_count
#define timer_get_counter_value   segsim_timer_get_count
#define timer_set_alarm_value     segsim_timer_set_alarm
#define timer_isr_callback_add(group, index, handler, argument, flags) \
    segsim_timer_attach(group, index, handler, argument)
#define timer_enable_intr(group, index) SEGSIM_ACCEPT(group, index)

esp_err_t timer_init(timer_group_t group, timer_idx_t index, const timer_config_t *config);
esp_err_t timer_set_counter_value(timer_group_t group, timer_idx_t index, uint64_t count);
esp_err_t timer_get_counter_value(timer_group_t group, timer_idx_t index, uint64_t *count);
esp_err_t timer_set_alarm_value(timer_group_t group, timer_idx_t index, uint64_t count);
esp_err_t segsim_timer_run(timer_group_t group, timer_idx_t index, bool runs);
esp_err_t segsim_timer_attach(timer_group_t group, timer_idx_t index, timer_isr_t handler,
                              void *argument);

#ifdef __cplusplus
}
#endif
#endif
