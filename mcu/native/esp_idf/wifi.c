/* Wi-Fi, and its two network interfaces. */
#include <esp_wifi.h>
#include <string.h>

#include "mcu/native/esp_idf/network.h"
#include "mcu/native/esp_idf/nvs.h"
#include "mcu/native/virtual_mcu/diagnostics.h"

enum { INTERFACES = 2, CHANNEL = 1, SIGNAL_DBM = -50 };

ESP_EVENT_DEFINE_BASE(IP_EVENT);
ESP_EVENT_DEFINE_BASE(WIFI_EVENT);

static struct esp_netif_obj {
    bool exists;
    char description[64];
    wifi_config_t config;
} interfaces[INTERFACES];

static bool is_initialised, is_started, wants_network;
static wifi_mode_t wifi_mode = WIFI_MODE_STA;

/* Interfaces */

esp_err_t esp_netif_init(void)
{
    return ESP_OK;
}

esp_netif_t *esp_netif_create_wifi(int interface, const esp_netif_inherent_config_t *config)
{
    if (interface < 0 || interface >= INTERFACES)
        return NULL;
    esp_netif_t *netif = &interfaces[interface];
    netif->exists = true;
    snprintf(netif->description, sizeof netif->description, "%s",
             config->if_desc ? config->if_desc : "");
    return netif;
}

esp_netif_t *esp_netif_create_default_wifi_sta(void)
{
    esp_netif_inherent_config_t usual = ESP_NETIF_INHERENT_DEFAULT_WIFI_STA();
    return esp_netif_create_wifi(WIFI_IF_STA, &usual);
}

esp_netif_t *esp_netif_create_default_wifi_ap(void)
{
    esp_netif_inherent_config_t usual = ESP_NETIF_INHERENT_DEFAULT_WIFI_AP();
    return esp_netif_create_wifi(WIFI_IF_AP, &usual);
}

const char *esp_netif_get_desc(esp_netif_t *netif)
{
    return netif->description;
}

esp_netif_t *esp_netif_next(esp_netif_t *netif)
{
    for (netif = netif ? netif + 1 : interfaces; netif < interfaces + INTERFACES; netif++)
        if (netif->exists)
            return netif;
    return NULL;
}

size_t esp_netif_get_nr_of_ifs(void)
{
    return (size_t)interfaces[WIFI_IF_STA].exists + interfaces[WIFI_IF_AP].exists;
}

esp_netif_t *esp_netif_get_handle_from_ifkey(const char *key)
{
    static const char *const keys[INTERFACES] = {"WIFI_STA_DEF", "WIFI_AP_DEF"};
    for (int index = 0; index < INTERFACES; index++)
        if (interfaces[index].exists && strcmp(key, keys[index]) == 0)
            return &interfaces[index];
    return NULL;
}

esp_err_t esp_netif_get_ip_info(esp_netif_t *netif, esp_netif_ip_info_t *info)
{
    const uint32_t mask = ESP_IP4TOADDR(255, 255, 255, 0), own = ESP_IP4TOADDR(192, 168, 4, 1);
    if (!netif || !info)
        return ESP_ERR_INVALID_ARG;
    *info = (esp_netif_ip_info_t){0};
    if (netif == &interfaces[WIFI_IF_AP])
        *info = (esp_netif_ip_info_t){{own}, {mask}, {own}};
    else if (segsim_network_is_up())
        *info = (esp_netif_ip_info_t){
            {ESP_IP4TOADDR(192, 168, 1, 100)}, {mask}, {ESP_IP4TOADDR(192, 168, 1, 1)}};
    return ESP_OK;
}

char *esp_ip4addr_ntoa(const esp_ip4_addr_t *address, char *text, int size)
{
    return snprintf(text, (size_t)size, IPSTR, IP2STR(address)) < size ? text : NULL;
}

/* The driver */

static esp_err_t check(bool needs_start)
{
    if (segsim_vmcu_platform.id == PLATFORM_ARDUINO)
        return ESP_OK; /* the sketch's WiFi class stands for both calls */
    if (!is_initialised)
        return ESP_ERR_WIFI_NOT_INIT;
    return needs_start && !is_started ? ESP_ERR_WIFI_NOT_STARTED : ESP_OK;
}

esp_err_t esp_wifi_init(const wifi_init_config_t *config)
{
    segsim_vmcu_stand_in("Wi-Fi");
    if (config->nvs_enable && !segsim_nvs_is_ready(GUEST_CALLER, "esp_wifi_init()"))
        return ESP_ERR_NVS_NOT_INITIALIZED;
    is_initialised = true;
    return ESP_OK;
}

esp_err_t esp_wifi_deinit(void)
{
    esp_err_t code = check(false);
    is_initialised = is_started = false;
    return code;
}

esp_err_t esp_wifi_set_mode(wifi_mode_t mode)
{
    wifi_mode = mode;
    return check(false);
}

esp_err_t esp_wifi_get_mode(wifi_mode_t *mode)
{
    *mode = wifi_mode;
    return check(false);
}

esp_err_t esp_wifi_set_config(wifi_interface_t interface, const wifi_config_t *config)
{
    interfaces[interface == WIFI_IF_AP].config = *config;
    return check(false);
}

esp_err_t esp_wifi_get_config(wifi_interface_t interface, wifi_config_t *config)
{
    *config = interfaces[interface == WIFI_IF_AP].config;
    return check(false);
}

static esp_err_t set_started(bool started)
{
    if (check(false) != ESP_OK || is_started == started)
        return check(false);
    is_started = started;
    if (wifi_mode & WIFI_MODE_STA)
        esp_event_post(WIFI_EVENT, started ? WIFI_EVENT_STA_START : WIFI_EVENT_STA_STOP, NULL, 0,
                       0);
    if (wifi_mode & WIFI_MODE_AP)
        esp_event_post(WIFI_EVENT, started ? WIFI_EVENT_AP_START : WIFI_EVENT_AP_STOP, NULL, 0, 0);
    return ESP_OK;
}

esp_err_t esp_wifi_start(void)
{
    return set_started(true);
}

esp_err_t esp_wifi_stop(void)
{
    esp_err_t code = set_started(false);
    esp_wifi_disconnect();
    return code;
}

static void tell_of_joining(void)
{
    esp_netif_t *station = &interfaces[WIFI_IF_STA];
    wifi_event_sta_connected_t joined = {.channel = CHANNEL, .authmode = WIFI_AUTH_WPA2_PSK};
    memcpy(joined.ssid, station->config.sta.ssid, sizeof joined.ssid);
    joined.ssid_len = (uint8_t)strnlen((const char *)joined.ssid, sizeof joined.ssid);
    esp_event_post(WIFI_EVENT, WIFI_EVENT_STA_CONNECTED, &joined, sizeof joined, 0);

    ip_event_got_ip_t got = {.esp_netif = station, .ip_changed = true};
    esp_netif_get_ip_info(station, &got.ip_info);
    if (station->exists)
        esp_event_post(IP_EVENT, IP_EVENT_STA_GOT_IP, &got, sizeof got, 0);
}

esp_err_t esp_wifi_connect(void)
{
    if (check(true) != ESP_OK)
        return check(true);
    if (!interfaces[WIFI_IF_STA].exists && segsim_vmcu_platform.id != PLATFORM_ARDUINO)
        segsim_vmcu_report(
            SEGSIM_MISSING_SETUP, GUEST_CALLER,
            "Wi-Fi gets no address: esp_netif_create_default_wifi_sta() was not called");
    wants_network = true;
    segsim_network_watch(WIFI_WATCHER, tell_of_joining);
    segsim_network_join();
    return ESP_OK;
}

esp_err_t esp_wifi_disconnect(void)
{
    const wifi_event_sta_disconnected_t left = {.reason = WIFI_REASON_ASSOC_LEAVE};
    bool tells = wants_network;
    wants_network = false;
    segsim_network_leave();
    if (tells)
        esp_event_post(WIFI_EVENT, WIFI_EVENT_STA_DISCONNECTED, &left, sizeof left, 0);
    return check(true);
}

esp_err_t esp_wifi_sta_get_ap_info(wifi_ap_record_t *record)
{
    if (!segsim_network_is_up())
        return ESP_ERR_WIFI_NOT_CONNECT;
    const wifi_sta_config_t *station = &interfaces[WIFI_IF_STA].config.sta;
    *record =
        (wifi_ap_record_t){.primary = CHANNEL, .rssi = SIGNAL_DBM, .authmode = WIFI_AUTH_WPA2_PSK};
    memcpy(record->ssid, station->ssid, sizeof station->ssid);
    return ESP_OK;
}

esp_err_t esp_wifi_scan_start(const wifi_scan_config_t *config, bool blocks)
{
    (void)config;
    if (check(true) != ESP_OK)
        return check(true);
    segsim_network_fail("Wi-Fi");
    if (!blocks)
        esp_event_post(WIFI_EVENT, WIFI_EVENT_SCAN_DONE, NULL, 0, 0);
    return ESP_OK;
}
