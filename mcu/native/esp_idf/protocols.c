/* HTTP, MQTT and mDNS, as they behave when nothing answers. */
#include <errno.h>
#include <esp_http_client.h>
#include <esp_http_server.h>
#include <mdns.h>
#include <mqtt_client.h>

#include "mcu/native/esp_idf/network.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/tasks.h"

/* HTTP */

struct esp_http_client {
    http_event_handle_cb handler;
    void *user_data;
};

esp_err_t esp_crt_bundle_attach(void *config)
{
    (void)config;
    return ESP_OK;
}

esp_http_client_handle_t esp_http_client_init(const esp_http_client_config_t *config)
{
    esp_http_client_handle_t client = malloc(sizeof *client);
    if (client)
        *client = (struct esp_http_client){config->event_handler, config->user_data};
    return client;
}

esp_err_t esp_http_client_perform(esp_http_client_handle_t client)
{
    segsim_network_fail("HTTP");
    if (client->handler)
        client->handler(&(esp_http_client_event_t){
            .event_id = HTTP_EVENT_ERROR, .client = client, .user_data = client->user_data});
    return ESP_ERR_HTTP_CONNECT;
}

esp_err_t esp_http_client_cleanup(esp_http_client_handle_t client)
{
    free(client);
    return ESP_OK;
}

esp_err_t httpd_start(httpd_handle_t *server, const httpd_config_t *config)
{
    static char only_server;
    (void)config;
    segsim_vmcu_stand_in("HTTP");
    *server = &only_server;
    return ESP_OK;
}

/* MQTT */

enum { MQTT_TASK_PRIORITY = 5, MQTT_RETRY_MS = 10000, MQTT_EVENTS = MQTT_EVENT_BEFORE_CONNECT + 1 };

struct esp_mqtt_client {
    struct {
        esp_event_handler_t handler;
        void *argument;
    } listeners[MQTT_EVENTS];
    segsim_ps retry_ps;
    TaskHandle_t task;
};

esp_mqtt_client_handle_t esp_mqtt_client_init(const esp_mqtt_client_config_t *config)
{
    esp_mqtt_client_handle_t client = calloc(1, sizeof *client);
    int retry_ms = config->network.reconnect_timeout_ms;
    if (client)
        client->retry_ps = config->network.disable_auto_reconnect
                               ? SEGSIM_NEVER
                               : SEGSIM_MS(retry_ms > 0 ? retry_ms : MQTT_RETRY_MS);
    return client;
}

esp_err_t esp_mqtt_client_register_event(esp_mqtt_client_handle_t client, int id,
                                         esp_event_handler_t handler, void *argument)
{
    for (int each = 0; client && each < MQTT_EVENTS; each++) {
        if (id == MQTT_EVENT_ANY || id == each) {
            client->listeners[each].handler = handler;
            client->listeners[each].argument = argument;
        }
    }
    return client ? ESP_OK : ESP_ERR_INVALID_ARG;
}

static void tell(esp_mqtt_client_handle_t client, esp_mqtt_event_id_t id)
{
    esp_mqtt_error_codes_t error = {.error_type = MQTT_ERROR_TYPE_TCP_TRANSPORT,
                                    .esp_transport_sock_errno = EHOSTUNREACH};
    esp_mqtt_event_t event = {.event_id = id, .client = client, .error_handle = &error};
    if (client->listeners[id].handler)
        client->listeners[id].handler(client->listeners[id].argument, "MQTT_EVENTS", id, &event);
}

static void keep_trying(void *argument)
{
    for (esp_mqtt_client_handle_t client = argument;;) {
        tell(client, MQTT_EVENT_BEFORE_CONNECT);
        segsim_network_fail("MQTT");
        tell(client, MQTT_EVENT_ERROR);
        tell(client, MQTT_EVENT_DISCONNECTED);
        segsim_vmcu_task_sleep_until(segsim_vmcu_after(1, client->retry_ps));
    }
}

esp_err_t esp_mqtt_client_start(esp_mqtt_client_handle_t client)
{
    if (!client || client->task)
        return ESP_FAIL;
    xTaskCreate(keep_trying, "mqtt_task", 6144, client, MQTT_TASK_PRIORITY, &client->task);
    return ESP_OK;
}

/* Its own task, and so a handler, cannot stop it. */
esp_err_t esp_mqtt_client_stop(esp_mqtt_client_handle_t client)
{
    if (!client || !client->task || client->task == xTaskGetCurrentTaskHandle())
        return ESP_FAIL;
    vTaskDelete(client->task);
    client->task = NULL;
    return ESP_OK;
}

esp_err_t esp_mqtt_client_destroy(esp_mqtt_client_handle_t client)
{
    esp_mqtt_client_stop(client);
    if (!client || client->task)
        return ESP_FAIL;
    free(client);
    return ESP_OK;
}

/* mDNS */

esp_err_t mdns_init(void)
{
    segsim_vmcu_stand_in("mDNS");
    return ESP_OK;
}

esp_err_t mdns_query_a(const char *name, uint32_t timeout_ms, esp_ip4_addr_t *address)
{
    (void)name;
    (void)address;
    segsim_vmcu_task_sleep_until(segsim_vmcu_after(timeout_ms, SEGSIM_MS(1)));
    return ESP_ERR_NOT_FOUND;
}
