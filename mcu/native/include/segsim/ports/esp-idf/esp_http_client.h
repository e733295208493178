/* The HTTP client, which never reaches a server. */
#ifndef SEGSIM_ESP_HTTP_CLIENT_H
#define SEGSIM_ESP_HTTP_CLIENT_H

#include "esp_event.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct esp_http_client *esp_http_client_handle_t;

typedef enum {
    HTTP_EVENT_ERROR,
    HTTP_EVENT_ON_CONNECTED,
    HTTP_EVENT_HEADERS_SENT,
    HTTP_EVENT_HEADER_SENT = HTTP_EVENT_HEADERS_SENT,
    HTTP_EVENT_ON_HEADER,
    HTTP_EVENT_ON_DATA,
    HTTP_EVENT_ON_FINISH,
    HTTP_EVENT_DISCONNECTED,
    HTTP_EVENT_REDIRECT,
} esp_http_client_event_id_t;

typedef enum {
    HTTP_METHOD_GET,
    HTTP_METHOD_POST,
    HTTP_METHOD_PUT,
    HTTP_METHOD_PATCH,
    HTTP_METHOD_DELETE,
    HTTP_METHOD_HEAD,
} esp_http_client_method_t;

typedef enum {
    HTTP_TRANSPORT_UNKNOWN,
    HTTP_TRANSPORT_OVER_TCP,
    HTTP_TRANSPORT_OVER_SSL
} esp_http_client_transport_t;
typedef enum {
    HTTP_AUTH_TYPE_NONE,
    HTTP_AUTH_TYPE_BASIC,
    HTTP_AUTH_TYPE_DIGEST
} esp_http_client_auth_type_t;

typedef struct esp_http_client_event {
    esp_http_client_event_id_t event_id;
    esp_http_client_handle_t client;
    void *data;
    int data_len;
    void *user_data;
    char *header_key, *header_value;
} esp_http_client_event_t, *esp_http_client_event_handle_t;

typedef esp_err_t (*http_event_handle_cb)(esp_http_client_event_t *event);

typedef struct {
    const char *url, *host;
    int port;
    const char *username, *password;
    esp_http_client_auth_type_t auth_type;
    const char *path, *query, *cert_pem;
    size_t cert_len;
    const char *user_agent;
    esp_http_client_method_t method;
    int timeout_ms;
    bool disable_auto_redirect;
    int max_redirection_count;
    http_event_handle_cb event_handler;
    esp_http_client_transport_t transport_type;
    int buffer_size, buffer_size_tx;
    void *user_data;
    bool is_async, use_global_ca_store, skip_cert_common_name_check;
    esp_err_t (*crt_bundle_attach)(void *config);
    bool keep_alive_enable;
} esp_http_client_config_t;

esp_err_t esp_crt_bundle_attach(void *config);
esp_http_client_handle_t esp_http_client_init(const esp_http_client_config_t *config);
esp_err_t esp_http_client_perform(esp_http_client_handle_t client);
esp_err_t esp_http_client_cleanup(esp_http_client_handle_t client);

#define esp_http_client_open(client, size)                 ((void)(size), esp_http_client_perform(client))
#define esp_http_client_close(client)                      SEGSIM_ACCEPT(client, 0)
#define esp_http_client_set_url(client, url)               SEGSIM_ACCEPT(client, url)
#define esp_http_client_set_method(client, method)         SEGSIM_ACCEPT(client, method)
#define esp_http_client_set_header(client, key, value)     SEGSIM_ACCEPT(client, value)
#define esp_http_client_set_post_field(client, data, size) SEGSIM_ACCEPT(client, data)
#define esp_http_client_fetch_headers(client)              ((int64_t)ESP_FAIL)
#define esp_http_client_write(client, data, size)          ESP_FAIL
#define esp_http_client_read(client, data, size)           ESP_FAIL
#define esp_http_client_read_response(client, data, size)  0
#define esp_http_client_get_status_code(client)            0
#define esp_http_client_get_content_length(client)         ((int64_t)0)
#define esp_http_client_is_chunked_response(client)        false
#define esp_http_client_is_complete_data_received(client)  false
#define esp_http_client_set_timeout_ms(client, ms)         SEGSIM_ACCEPT(client, ms)
#define esp_http_client_set_redirection(client)            SEGSIM_ACCEPT(client, 0)

typedef struct esp_tls_last_error *esp_tls_error_handle_t;
#define esp_tls_get_and_clear_last_error(handle, code, flags) SEGSIM_ACCEPT(handle, code)

#ifdef __cplusplus
}
#endif
#endif
