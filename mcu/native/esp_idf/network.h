/* The stand-in for a network. It can be joined, and it tells the time. Nothing else answers. */
#ifndef SEGSIM_MCU_NATIVE_ESP_IDF_NETWORK_H
#define SEGSIM_MCU_NATIVE_ESP_IDF_NETWORK_H

#include "mcu/native/virtual_mcu/state.h"

#ifdef __cplusplus
extern "C" {
#endif

/* It is up a moment later. */
void segsim_network_join(void);
void segsim_network_leave(void);
bool segsim_network_is_up(void);

typedef enum network_watcher { WIFI_WATCHER, SNTP_WATCHER, NETWORK_WATCHERS } network_watcher;

/* Has `on_up` called whenever the network comes up, in esp_timer's task. */
void segsim_network_watch(network_watcher watcher, void (*on_up)(void));

/* For a call that needs a server: lists the stand-in, and blocks for as long as failing takes. */
void segsim_network_fail(const char *stand_in);

#ifdef __cplusplus
}
#endif
#endif
