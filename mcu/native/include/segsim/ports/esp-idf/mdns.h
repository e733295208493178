/* mDNS. Nobody hears what it announces, and nobody answers it. */
#ifndef SEGSIM_MDNS_H
#define SEGSIM_MDNS_H

#include "esp_netif.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    const char *key, *value;
} mdns_txt_item_t;

esp_err_t mdns_init(void);
esp_err_t mdns_query_a(const char *name, uint32_t timeout_ms, esp_ip4_addr_t *address);
#define mdns_free()                                                ((void)0)
#define mdns_hostname_set(name)                                    SEGSIM_ACCEPT(name, 0)
#define mdns_instance_name_set(name)                               SEGSIM_ACCEPT(name, 0)
#define mdns_service_add(name, type, protocol, port, items, count) SEGSIM_ACCEPT(name, port)
#define mdns_service_txt_item_set(type, protocol, key, value)      SEGSIM_ACCEPT(key, value)
#define mdns_service_instance_name_set(type, protocol, name)       SEGSIM_ACCEPT(type, name)

#ifdef __cplusplus
}
#endif
#endif
