/* Network time, which is the scenario's date. It comes a moment after Wi-Fi has joined. */
#ifndef SEGSIM_ESP_SNTP_H
#define SEGSIM_ESP_SNTP_H

#include <sys/time.h>
#include <time.h>

#include "esp_netif.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum { ESP_SNTP_OPMODE_POLL, ESP_SNTP_OPMODE_LISTENONLY } esp_sntp_operatingmode_t;
typedef enum { SNTP_SYNC_MODE_IMMED, SNTP_SYNC_MODE_SMOOTH } sntp_sync_mode_t;
typedef enum {
    SNTP_SYNC_STATUS_RESET,
    SNTP_SYNC_STATUS_COMPLETED,
    SNTP_SYNC_STATUS_IN_PROGRESS
} sntp_sync_status_t;
typedef void (*sntp_sync_time_cb_t)(struct timeval *now),
    (*esp_sntp_time_cb_t)(struct timeval *now);
#define SNTP_OPMODE_POLL ESP_SNTP_OPMODE_POLL

void esp_sntp_init(void);
void esp_sntp_stop(void);
bool esp_sntp_enabled(void);
bool sntp_restart(void);
void esp_sntp_setservername(uint8_t index, const char *name);
const char *esp_sntp_getservername(uint8_t index);
void sntp_set_time_sync_notification_cb(sntp_sync_time_cb_t callback);
void sntp_set_sync_interval(uint32_t ms);
uint32_t sntp_get_sync_interval(void);

/* It gives SNTP_SYNC_STATUS_COMPLETED only once for each answer. */
sntp_sync_status_t sntp_get_sync_status(void);

#define SNTP_MAX_SERVERS                  CONFIG_LWIP_SNTP_MAX_SERVERS
#define esp_sntp_getserver(index)         ((const ip_addr_t *)NULL)
#define esp_sntp_setoperatingmode(mode)   ((void)(mode))
#define esp_sntp_servermode_dhcp(enabled) ((void)(enabled))
#define sntp_set_sync_mode(mode)          ((void)(mode))
#define sntp_get_sync_mode()              SNTP_SYNC_MODE_IMMED

#define sntp_init                              esp_sntp_init
#define sntp_stop                              esp_sntp_stop
#define sntp_enabled                           esp_sntp_enabled
#define sntp_setservername                     esp_sntp_setservername
#define sntp_getservername                     esp_sntp_getservername
#define sntp_setoperatingmode                  esp_sntp_setoperatingmode
#define sntp_servermode_dhcp                   esp_sntp_servermode_dhcp
#define esp_sntp_restart                       sntp_restart
#define esp_sntp_set_sync_mode                 sntp_set_sync_mode
#define esp_sntp_get_sync_status               sntp_get_sync_status
#define esp_sntp_set_sync_interval             sntp_set_sync_interval
#define esp_sntp_set_time_sync_notification_cb sntp_set_time_sync_notification_cb

typedef struct esp_sntp_config {
    bool smooth_sync, server_from_dhcp, wait_for_sync, start;
    esp_sntp_time_cb_t sync_cb;
    bool renew_servers_after_new_IP;
    ip_event_t ip_event_to_renew;
    size_t index_of_first_server, num_of_servers;
    const char *servers[4];
} esp_sntp_config_t;

/* clang-format off */
#define ESP_SNTP_SERVER_LIST(...) {__VA_ARGS__}
#define ESP_NETIF_SNTP_DEFAULT_CONFIG_MULTIPLE(count, list) \
    {false, false, true, true, NULL, false, IP_EVENT_STA_GOT_IP, 0, count, list}
#define ESP_NETIF_SNTP_DEFAULT_CONFIG(server) ESP_NETIF_SNTP_DEFAULT_CONFIG_MULTIPLE(1, {server})
/* clang-format on */

esp_err_t esp_netif_sntp_init(const esp_sntp_config_t *config);
esp_err_t esp_netif_sntp_start(void);
esp_err_t esp_netif_sntp_sync_wait(TickType_t timeout);
#define esp_netif_sntp_deinit() esp_sntp_stop()

#ifdef __cplusplus
}
#endif
#endif
