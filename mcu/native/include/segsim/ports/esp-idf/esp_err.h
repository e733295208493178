/* ESP-IDF's error codes. Every other header of this port begins here. */
#ifndef SEGSIM_ESP_ERR_H
#define SEGSIM_ESP_ERR_H

#include <assert.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

#include <sdkconfig.h>

#include "../common/segsim_extras.h"
#include "segsim_sdkconfig.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef int esp_err_t;

#define ESP_OK                        0
#define ESP_FAIL                      (-1)
#define ESP_ERR_NO_MEM                0x101
#define ESP_ERR_INVALID_ARG           0x102
#define ESP_ERR_INVALID_STATE         0x103
#define ESP_ERR_INVALID_SIZE          0x104
#define ESP_ERR_NOT_FOUND             0x105
#define ESP_ERR_NOT_SUPPORTED         0x106
#define ESP_ERR_TIMEOUT               0x107
#define ESP_ERR_INVALID_RESPONSE      0x108
#define ESP_ERR_INVALID_CRC           0x109
#define ESP_ERR_INVALID_VERSION       0x10a
#define ESP_ERR_INVALID_MAC           0x10b
#define ESP_ERR_NOT_FINISHED          0x10c
#define ESP_ERR_NVS_NOT_INITIALIZED   0x1101
#define ESP_ERR_NVS_NOT_FOUND         0x1102
#define ESP_ERR_NVS_TYPE_MISMATCH     0x1103
#define ESP_ERR_NVS_READ_ONLY         0x1104
#define ESP_ERR_NVS_NOT_ENOUGH_SPACE  0x1105
#define ESP_ERR_NVS_INVALID_NAME      0x1106
#define ESP_ERR_NVS_INVALID_HANDLE    0x1107
#define ESP_ERR_NVS_KEY_TOO_LONG      0x1109
#define ESP_ERR_NVS_INVALID_LENGTH    0x110c
#define ESP_ERR_NVS_NO_FREE_PAGES     0x110d
#define ESP_ERR_NVS_NEW_VERSION_FOUND 0x1110
#define ESP_ERR_WIFI_NOT_INIT         0x3001
#define ESP_ERR_WIFI_NOT_STARTED      0x3002
#define ESP_ERR_WIFI_MODE             0x3005
#define ESP_ERR_WIFI_CONN             0x3007
#define ESP_ERR_WIFI_SSID             0x300a
#define ESP_ERR_WIFI_NOT_CONNECT      0x300f
#define ESP_ERR_HTTP_CONNECT          0x7002
#define ESP_ERR_HTTP_EAGAIN           0x7007

const char *esp_err_to_name(esp_err_t code);
esp_err_t segsim_check_error(esp_err_t code, const char *call, bool aborts);

/* For a setting that the port takes, and has no use for. */
#define SEGSIM_ACCEPT(one, other) ((void)(one), (void)(other), (esp_err_t)ESP_OK)

/* For a call whose work is left undone. The report lists `name`, and the call gives `code`. */
esp_err_t segsim_esp_stand_in(const char *name, esp_err_t code);

#define ESP_ERROR_CHECK(call)               ((void)segsim_check_error(call, #call, true))
#define ESP_ERROR_CHECK_WITHOUT_ABORT(call) segsim_check_error(call, #call, false)

#ifdef __cplusplus
}
#endif
#endif
