/* The HTTP server. It starts, and no request ever comes, so no handler runs. */
#ifndef SEGSIM_ESP_HTTP_SERVER_H
#define SEGSIM_ESP_HTTP_SERVER_H

#include <string.h>
#include <sys/types.h>

#include "esp_event.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef void *httpd_handle_t;
typedef enum { HTTP_DELETE, HTTP_GET, HTTP_HEAD, HTTP_POST, HTTP_PUT } httpd_method_t;
typedef bool (*httpd_uri_match_func_t)(const char *pattern, const char *uri, size_t length);

typedef enum {
    HTTPD_500_INTERNAL_SERVER_ERROR,
    HTTPD_400_BAD_REQUEST = 3,
    HTTPD_401_UNAUTHORIZED,
    HTTPD_403_FORBIDDEN,
    HTTPD_404_NOT_FOUND,
    HTTPD_405_METHOD_NOT_ALLOWED,
    HTTPD_408_REQ_TIMEOUT,
} httpd_err_code_t;

#define HTTPD_RESP_USE_STRLEN  (-1)
#define HTTPD_SOCK_ERR_TIMEOUT (-3)

typedef struct {
    unsigned task_priority;
    size_t stack_size;
    BaseType_t core_id;
    uint16_t server_port, ctrl_port, max_open_sockets, max_uri_handlers, max_resp_headers,
        backlog_conn;
    bool lru_purge_enable;
    uint16_t recv_wait_timeout, send_wait_timeout;
    httpd_uri_match_func_t uri_match_fn;
} httpd_config_t;

/* clang-format off */
#define HTTPD_DEFAULT_CONFIG() {5, 4096, tskNO_AFFINITY, 80, 32768, 7, 8, 8, 5, false, 5, 5, NULL}
/* clang-format on */
#define httpd_uri_match_wildcard ((httpd_uri_match_func_t)NULL)

typedef struct httpd_req {
    httpd_handle_t handle;
    int method;
    const char uri[513];
    size_t content_len;
    void *user_ctx;
} httpd_req_t;

typedef struct httpd_uri {
    const char *uri;
    httpd_method_t method;
    esp_err_t (*handler)(httpd_req_t *request);
    void *user_ctx;
} httpd_uri_t;

esp_err_t httpd_start(httpd_handle_t *server, const httpd_config_t *config);
#define httpd_stop(server)                                SEGSIM_ACCEPT(server, 0)
#define httpd_register_uri_handler(server, uri)           SEGSIM_ACCEPT(server, uri)
#define httpd_register_err_handler(server, code, handler) SEGSIM_ACCEPT(server, handler)

/* Only a handler calls these. */
#define httpd_req_recv(...)              ESP_FAIL
#define httpd_req_get_url_query_len(...) ((size_t)0)
#define httpd_req_get_url_query_str(...) ESP_FAIL
#define httpd_req_get_hdr_value_len(...) ((size_t)0)
#define httpd_req_get_hdr_value_str(...) ESP_FAIL
#define httpd_query_key_value(...)       ESP_FAIL
#define httpd_resp_set_type(...)         ESP_FAIL
#define httpd_resp_set_status(...)       ESP_FAIL
#define httpd_resp_set_hdr(...)          ESP_FAIL
#define httpd_resp_send(...)             ESP_FAIL
#define httpd_resp_send_chunk(...)       ESP_FAIL
#define httpd_resp_sendstr(...)          ESP_FAIL
#define httpd_resp_sendstr_chunk(...)    ESP_FAIL
#define httpd_resp_send_err(...)         ESP_FAIL
#define httpd_resp_send_404(...)         ESP_FAIL
#define httpd_resp_send_408(...)         ESP_FAIL
#define httpd_resp_send_500(...)         ESP_FAIL

#ifdef __cplusplus
}
#endif
#endif
