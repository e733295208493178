/* Network interfaces, and their addresses. */
#ifndef SEGSIM_ESP_NETIF_H
#define SEGSIM_ESP_NETIF_H

#include "esp_event.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct esp_netif_obj esp_netif_t;

typedef struct {
    uint32_t addr;
} esp_ip4_addr_t, ip4_addr_t, ip_addr_t;

typedef struct {
    esp_ip4_addr_t ip, netmask, gw;
} esp_netif_ip_info_t;

#define ESP_IP4TOADDR(a, b, c, d)     ((uint32_t)(d) << 24 | (c) << 16 | (b) << 8 | (a))
#define IP4_ADDR(address, a, b, c, d) ((address)->addr = ESP_IP4TOADDR(a, b, c, d))
#define SEGSIM_IP_BYTE(address, n)    ((int)((address)->addr >> 8 * (n)&0xff))
#define IPSTR                         "%d.%d.%d.%d"
#define IP2STR(address)                                                                 \
    SEGSIM_IP_BYTE(address, 0), SEGSIM_IP_BYTE(address, 1), SEGSIM_IP_BYTE(address, 2), \
        SEGSIM_IP_BYTE(address, 3)

ESP_EVENT_DECLARE_BASE(IP_EVENT);

typedef enum {
    IP_EVENT_STA_GOT_IP,
    IP_EVENT_STA_LOST_IP,
    IP_EVENT_AP_STAIPASSIGNED,
    IP_EVENT_GOT_IP6,
} ip_event_t;

typedef struct {
    esp_netif_t *esp_netif;
    esp_netif_ip_info_t ip_info;
    bool ip_changed;
} ip_event_got_ip_t;

typedef struct {
    const char *if_key, *if_desc;
    int route_prio;
} esp_netif_inherent_config_t;

/* clang-format off */
#define ESP_NETIF_INHERENT_DEFAULT_WIFI_STA() {"WIFI_STA_DEF", "sta", 100}
#define ESP_NETIF_INHERENT_DEFAULT_WIFI_AP()  {"WIFI_AP_DEF", "ap", 10}
/* clang-format on */

esp_err_t esp_netif_init(void);
esp_netif_t *esp_netif_create_wifi(int interface, const esp_netif_inherent_config_t *config);
const char *esp_netif_get_desc(esp_netif_t *netif);

/* The first for NULL, and NULL after the last. */
esp_netif_t *esp_netif_next(esp_netif_t *netif);
#define esp_netif_next_unsafe esp_netif_next
size_t esp_netif_get_nr_of_ifs(void);

esp_netif_t *esp_netif_create_default_wifi_sta(void);
esp_netif_t *esp_netif_create_default_wifi_ap(void);
esp_netif_t *esp_netif_get_handle_from_ifkey(const char *key);
esp_err_t esp_netif_get_ip_info(esp_netif_t *netif, esp_netif_ip_info_t *info);
char *esp_ip4addr_ntoa(const esp_ip4_addr_t *address, char *text, int size);
#define ipaddr_ntoa_r esp_ip4addr_ntoa

/* These settings change nothing. */
#define esp_netif_set_hostname(netif, name)                    SEGSIM_ACCEPT(netif, name)
#define esp_netif_set_ip_info(netif, info)                     SEGSIM_ACCEPT(netif, info)
#define esp_netif_dhcpc_stop(netif)                            SEGSIM_ACCEPT(netif, 0)
#define esp_netif_dhcpc_start(netif)                           SEGSIM_ACCEPT(netif, 0)
#define esp_netif_dhcps_stop(netif)                            SEGSIM_ACCEPT(netif, 0)
#define esp_netif_dhcps_start(netif)                           SEGSIM_ACCEPT(netif, 0)
#define esp_wifi_set_default_wifi_sta_handlers()               SEGSIM_ACCEPT(0, 0)
#define esp_wifi_clear_default_wifi_driver_and_handlers(netif) SEGSIM_ACCEPT(netif, 0)

#define tcpip_adapter_init()                  ((void)esp_netif_init())
#define esp_netif_destroy(netif)              ((void)(netif))
#define esp_netif_destroy_default_wifi(netif) ((void)(netif))

#ifdef __cplusplus
}
#endif
#endif
