/* What ESP-IDF's examples join a network with, and so do the programs that began as one. */
#ifndef SEGSIM_PROTOCOL_EXAMPLES_COMMON_H
#define SEGSIM_PROTOCOL_EXAMPLES_COMMON_H

#include "esp_wifi.h"

#ifdef __cplusplus
extern "C" {
#endif

/* It returns once the network is up. */
esp_err_t segsim_example_connect(void);
#define example_connect    segsim_example_connect
#define example_disconnect esp_wifi_disconnect

#ifdef __cplusplus
}
#endif
#endif
