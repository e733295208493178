/* ESP-NOW and SmartConfig. Nobody hears what is sent, and nothing arrives. */
#ifndef SEGSIM_ESP_NOW_H
#define SEGSIM_ESP_NOW_H

#include "esp_wifi.h"

#define ESP_NOW_ETH_ALEN     6
#define ESP_NOW_KEY_LEN      16
#define ESP_NOW_MAX_DATA_LEN 250

enum {
    ESP_ERR_ESPNOW_NOT_INIT = 0x3065,
    ESP_ERR_ESPNOW_ARG,
    ESP_ERR_ESPNOW_NO_MEM,
    ESP_ERR_ESPNOW_FULL,
    ESP_ERR_ESPNOW_NOT_FOUND,
    ESP_ERR_ESPNOW_INTERNAL,
    ESP_ERR_ESPNOW_EXIST,
    ESP_ERR_ESPNOW_IF,
};

typedef enum { ESP_NOW_SEND_SUCCESS, ESP_NOW_SEND_FAIL } esp_now_send_status_t;

typedef struct esp_now_peer_info {
    uint8_t peer_addr[ESP_NOW_ETH_ALEN], lmk[ESP_NOW_KEY_LEN], channel;
    wifi_interface_t ifidx;
    bool encrypt;
    void *priv;
} esp_now_peer_info_t;

typedef struct {
    int rssi, channel;
} wifi_pkt_rx_ctrl_t;

typedef struct esp_now_recv_info {
    uint8_t *src_addr, *des_addr;
    wifi_pkt_rx_ctrl_t *rx_ctrl;
} esp_now_recv_info_t, esp_now_send_info_t, wifi_tx_info_t;

typedef void (*esp_now_recv_cb_t)(const esp_now_recv_info_t *from, const uint8_t *bytes, int size);
typedef void (*esp_now_send_cb_t)(const uint8_t *address, esp_now_send_status_t status);

/* The callbacks' types differ between versions, so any is taken. */
#define esp_now_init()                     segsim_esp_stand_in("ESP-NOW", ESP_OK)
#define esp_now_deinit()                   SEGSIM_ACCEPT(0, 0)
#define esp_now_register_recv_cb(...)      SEGSIM_ACCEPT(0, 0)
#define esp_now_register_send_cb(...)      SEGSIM_ACCEPT(0, 0)
#define esp_now_unregister_recv_cb()       SEGSIM_ACCEPT(0, 0)
#define esp_now_unregister_send_cb()       SEGSIM_ACCEPT(0, 0)
#define esp_now_set_pmk(key)               SEGSIM_ACCEPT(key, 0)
#define esp_now_add_peer(peer)             SEGSIM_ACCEPT(peer, 0)
#define esp_now_mod_peer(peer)             SEGSIM_ACCEPT(peer, 0)
#define esp_now_del_peer(address)          SEGSIM_ACCEPT(address, 0)
#define esp_now_is_peer_exist(address)     ((void)(address), false)
#define esp_now_send(address, bytes, size) SEGSIM_ACCEPT(address, bytes)

#define SC_EVENT "SC_EVENT"

typedef enum {
    SC_TYPE_ESPTOUCH,
    SC_TYPE_AIRKISS,
    SC_TYPE_ESPTOUCH_AIRKISS,
    SC_TYPE_ESPTOUCH_V2
} smartconfig_type_t;
typedef enum {
    SC_EVENT_SCAN_DONE,
    SC_EVENT_FOUND_CHANNEL,
    SC_EVENT_GOT_SSID_PSWD,
    SC_EVENT_SEND_ACK_DONE
} smartconfig_event_t;

typedef struct {
    uint8_t ssid[32], password[64];
    bool bssid_set;
    uint8_t bssid[6];
    smartconfig_type_t type;
} smartconfig_event_got_ssid_pswd_t;

typedef struct {
    bool enable_log;
} smartconfig_start_config_t;

/* clang-format off */
#define SMARTCONFIG_START_CONFIG_DEFAULT() {false}
/* clang-format on */
#define esp_smartconfig_start(config)             ((void)(config), segsim_esp_stand_in("SmartConfig", ESP_OK))
#define esp_smartconfig_stop()                    SEGSIM_ACCEPT(0, 0)
#define esp_smartconfig_set_type(type)            SEGSIM_ACCEPT(type, 0)
#define esp_smartconfig_get_rvd_data(bytes, size) SEGSIM_ACCEPT(bytes, size)

#endif
