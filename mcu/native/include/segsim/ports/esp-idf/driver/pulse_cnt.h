/* The pulse counter. It counts nothing, as if its encoder were at rest. */
#ifndef SEGSIM_DRIVER_PULSE_CNT_H
#define SEGSIM_DRIVER_PULSE_CNT_H

#include "gpio.h"

typedef struct pcnt_unit_t *pcnt_unit_handle_t;
typedef struct pcnt_chan_t *pcnt_channel_handle_t;

enum {
    PCNT_CHANNEL_EDGE_ACTION_HOLD,
    PCNT_CHANNEL_EDGE_ACTION_INCREASE,
    PCNT_CHANNEL_EDGE_ACTION_DECREASE
};
enum {
    PCNT_CHANNEL_LEVEL_ACTION_KEEP,
    PCNT_CHANNEL_LEVEL_ACTION_INVERSE,
    PCNT_CHANNEL_LEVEL_ACTION_HOLD
};

typedef struct {
    int low_limit, high_limit, intr_priority;
    struct {
        bool accum_count;
    } flags;
} pcnt_unit_config_t;

typedef struct {
    int edge_gpio_num, level_gpio_num;
} pcnt_chan_config_t;

typedef struct {
    uint32_t max_glitch_ns;
} pcnt_glitch_filter_config_t;

typedef struct {
    int watch_point_value;
} pcnt_watch_event_data_t;

typedef struct {
    bool (*on_reach)(pcnt_unit_handle_t unit, const pcnt_watch_event_data_t *event, void *argument);
} pcnt_event_callbacks_t;

/* A handle is only ever compared with NULL. */
#define pcnt_new_unit(config, unit) \
    (*(unit) = (pcnt_unit_handle_t)(unit), segsim_esp_stand_in("the pulse counter", ESP_OK))
#define pcnt_new_channel(unit, config, channel) \
    SEGSIM_ACCEPT(config, *(channel) = (pcnt_channel_handle_t)(channel))
#define pcnt_unit_get_count(unit, count)                              SEGSIM_ACCEPT(unit, *(count) = 0)
#define pcnt_unit_set_glitch_filter(unit, config)                     SEGSIM_ACCEPT(unit, config)
#define pcnt_unit_add_watch_point(unit, count)                        SEGSIM_ACCEPT(unit, count)
#define pcnt_unit_register_event_callbacks(unit, callbacks, argument) SEGSIM_ACCEPT(unit, callbacks)
#define pcnt_channel_set_edge_action(channel, rising, falling)        SEGSIM_ACCEPT(rising, falling)
#define pcnt_channel_set_level_action(channel, high, low)             SEGSIM_ACCEPT(high, low)
#define pcnt_unit_enable(unit)                                        SEGSIM_ACCEPT(unit, 0)
#define pcnt_unit_disable(unit)                                       SEGSIM_ACCEPT(unit, 0)
#define pcnt_unit_start(unit)                                         SEGSIM_ACCEPT(unit, 0)
#define pcnt_unit_stop(unit)                                          SEGSIM_ACCEPT(unit, 0)
#define pcnt_unit_clear_count(unit)                                   SEGSIM_ACCEPT(unit, 0)
#define pcnt_del_unit(unit)                                           SEGSIM_ACCEPT(unit, 0)
#define pcnt_del_channel(channel)                                     SEGSIM_ACCEPT(channel, 0)

#endif
