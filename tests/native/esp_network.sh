#!/usr/bin/env bash
# What the ESP-IDF port stands in for: NVS, Wi-Fi, network time, and a network where nothing answers.
# shellcheck source=tests/native/lib.sh
source "$ROOT/tests/native/lib.sh"

# No call here is given an address or a name.
cat >clock.c <<'END'
#include <sys/syscall.h>
#include "esp_http_client.h"
#include "esp_http_server.h"
#include "esp_sntp.h"
#include "esp_timer.h"
#include "esp_wifi.h"
#include "lwip/sockets.h"
#include "mdns.h"
#include "mqtt_client.h"
#include "nvs_flash.h"
#define SAY(code) printf("%s ", esp_err_to_name(code) + (code ? strlen("ESP_ERR_") : strlen("ESP_")))
static void say(esp_err_t code) { SAY(code); }
static int ms(void) { return (int)(esp_timer_get_time() / 1000); }
static void on_event(void *group, esp_event_base_t base, int32_t id, void *data) {
    if (base == WIFI_EVENT && id == WIFI_EVENT_STA_START) esp_wifi_connect();
    if (base != IP_EVENT) return;
    printf(IPSTR "@%d ", IP2STR(&((ip_event_got_ip_t *)data)->ip_info.ip), ms());
    xEventGroupSetBits(group, BIT0);
}
static void on_mqtt(void *unused, esp_event_base_t base, int32_t id, void *data) { printf("mqtt%d ", (int)id); }
void app_main(void) {
    nvs_handle_t nvs; int32_t number = 0; char text[4]; size_t size = 2;
    say(nvs_open("a", NVS_READWRITE, &nvs)); nvs_flash_init(); say(nvs_open("a", NVS_READONLY, &nvs));
    nvs_open("a", NVS_READWRITE, &nvs); nvs_set_i32(nvs, "n", 1); nvs_set_i32(nvs, "n", -7); nvs_set_str(nvs, "s", "abc");
    say(nvs_get_str(nvs, "s", text, &size)); nvs_get_str(nvs, "s", text, &size); nvs_get_i32(nvs, "n", &number);
    printf("%s %d\n", text, (int)number);

    EventGroupHandle_t joined = xEventGroupCreate();
    esp_netif_init(); esp_event_loop_create_default(); esp_netif_create_default_wifi_sta();
    esp_event_handler_register(ESP_EVENT_ANY_BASE, ESP_EVENT_ANY_ID, on_event, joined);
    esp_netif_sntp_init(&(esp_sntp_config_t)ESP_NETIF_SNTP_DEFAULT_CONFIG(""));
    say(esp_wifi_start()); esp_wifi_init(&(wifi_init_config_t)WIFI_INIT_CONFIG_DEFAULT()); esp_wifi_start();
    xEventGroupWaitBits(joined, BIT0, false, true, portMAX_DELAY);
    printf("%d ", (int)time(NULL)); say(esp_netif_sntp_sync_wait(100));
    struct timespec now; clock_gettime(CLOCK_REALTIME, &now);
    setenv("TZ", "CET-1", 1); printf("%s", ctime(&now.tv_sec));

    int stream = socket(AF_INET, SOCK_STREAM, 0);
    printf("%d%d ", fcntl(stream, F_GETFD), (int)syscall(SYS_socket, AF_INET, SOCK_STREAM, 0));
    printf("%d ", connect(stream, NULL, 0) == -1 && errno == EHOSTUNREACH);
    struct addrinfo *found; printf("%d ", getaddrinfo(NULL, NULL, NULL, &found));
    say(esp_http_client_perform(esp_http_client_init(&(esp_http_client_config_t){0})));
    esp_mqtt_client_handle_t mqtt = esp_mqtt_client_init(&(esp_mqtt_client_config_t){0});
    esp_mqtt_client_register_event(mqtt, ESP_EVENT_ANY_ID, on_mqtt, NULL); esp_mqtt_client_start(mqtt);
    mdns_init();
    accept(stream, NULL, NULL);
    puts("never");
}
END
printf 'chip et1651\ndate 2031-05-06 12:34:58\nwait 1s\n' >date.scn
says "NVS_NOT_INITIALIZED NVS_NOT_FOUND NVS_INVALID_LENGTH abc -7|\
WIFI_NOT_INIT 192.168.1.100@100 0 OK Tue May  6 13:34:58 2031|\
-1-1 1 202 HTTP_CONNECT mqtt7 mqtt0 mqtt2 " date.scn clock.c
at missing-setup clock.c:23
for name in NVS Wi-Fi SNTP sockets DNS HTTP MQTT mDNS; do
    json ".stand_ins | index(\"$name\") != null" true
done
