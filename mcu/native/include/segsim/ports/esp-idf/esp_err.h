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

#define ESP_OK                   0
#define ESP_FAIL                 (-1)
#define ESP_ERR_NO_MEM           0x101
#define ESP_ERR_INVALID_ARG      0x102
#define ESP_ERR_INVALID_STATE    0x103
#define ESP_ERR_INVALID_SIZE     0x104
#define ESP_ERR_NOT_FOUND        0x105
#define ESP_ERR_NOT_SUPPORTED    0x106
#define ESP_ERR_TIMEOUT          0x107
#define ESP_ERR_INVALID_RESPONSE 0x108
#define ESP_ERR_INVALID_CRC      0x109

const char *esp_err_to_name(esp_err_t code);
esp_err_t segsim_check_error(esp_err_t code, const char *call, bool aborts);

#define ESP_ERROR_CHECK(call)               ((void)segsim_check_error(call, #call, true))
#define ESP_ERROR_CHECK_WITHOUT_ABORT(call) segsim_check_error(call, #call, false)

#ifdef __cplusplus
}
#endif
#endif
