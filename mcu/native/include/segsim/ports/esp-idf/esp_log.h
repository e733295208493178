/* Logging, which is serial output, and the checks of esp_check.h. */
#ifndef SEGSIM_ESP_LOG_H
#define SEGSIM_ESP_LOG_H

#include <stdarg.h>

#include "esp_system.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    ESP_LOG_NONE,
    ESP_LOG_ERROR,
    ESP_LOG_WARN,
    ESP_LOG_INFO,
    ESP_LOG_DEBUG,
    ESP_LOG_VERBOSE,
} esp_log_level_t;

#ifndef LOG_LOCAL_LEVEL
#define LOG_LOCAL_LEVEL CONFIG_LOG_DEFAULT_LEVEL
#endif

/* The log goes on to the console, and the new function is never called. */
typedef int (*vprintf_like_t)(const char *format, va_list arguments);
#define esp_log_set_vprintf(print) \
    ((void)(print), segsim_esp_stand_in("the log's redirection", ESP_OK), vprintf)

void esp_log_level_set(const char *tag, esp_log_level_t level);
uint32_t esp_log_timestamp(void);

/* `usual` is the level of a tag that has not been given one. */
__attribute__((format(printf, 4, 5))) void segsim_log(int level, int usual, const char *tag,
                                                      const char *format, ...);

#define ESP_LOG_LEVEL(level, tag, ...) segsim_log(level, CONFIG_LOG_DEFAULT_LEVEL, tag, __VA_ARGS__)
#define ESP_LOG_LEVEL_LOCAL(level, tag, ...) \
    ((int)(level) <= (int)LOG_LOCAL_LEVEL ? ESP_LOG_LEVEL(level, tag, __VA_ARGS__) : (void)0)

#define ESP_LOGE(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_ERROR, tag, __VA_ARGS__)
#define ESP_LOGW(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_WARN, tag, __VA_ARGS__)
#define ESP_LOGI(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_INFO, tag, __VA_ARGS__)
#define ESP_LOGD(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_DEBUG, tag, __VA_ARGS__)
#define ESP_LOGV(tag, ...) ESP_LOG_LEVEL_LOCAL(ESP_LOG_VERBOSE, tag, __VA_ARGS__)

/* These may be used in an interrupt or a critical section. */
#define SEGSIM_EARLY_LOG(level, ...) \
    ((int)(level) <= (int)LOG_LOCAL_LEVEL ? segsim_early_log_printf(level, __VA_ARGS__) : (void)0)
__attribute__((format(printf, 3, 4))) void segsim_early_log_printf(int level, const char *tag,
                                                                   const char *format, ...);

#define ESP_EARLY_LOGE(...) SEGSIM_EARLY_LOG(ESP_LOG_ERROR, __VA_ARGS__)
#define ESP_EARLY_LOGW(...) SEGSIM_EARLY_LOG(ESP_LOG_WARN, __VA_ARGS__)
#define ESP_EARLY_LOGI(...) SEGSIM_EARLY_LOG(ESP_LOG_INFO, __VA_ARGS__)
#define ESP_EARLY_LOGD(...) SEGSIM_EARLY_LOG(ESP_LOG_DEBUG, __VA_ARGS__)
#define ESP_EARLY_LOGV(...) SEGSIM_EARLY_LOG(ESP_LOG_VERBOSE, __VA_ARGS__)
#define ESP_DRAM_LOGE       ESP_EARLY_LOGE
#define ESP_DRAM_LOGW       ESP_EARLY_LOGW
#define ESP_DRAM_LOGI       ESP_EARLY_LOGI
#define ESP_DRAM_LOGD       ESP_EARLY_LOGD
#define ESP_DRAM_LOGV       ESP_EARLY_LOGV
#define DRAM_STR(text)      (text)

void segsim_log_bytes(int level, int usual, const char *tag, const void *bytes, size_t size);
#define ESP_LOG_BUFFER_HEX_LEVEL(tag, bytes, size, level) \
    segsim_log_bytes(level, CONFIG_LOG_DEFAULT_LEVEL, tag, bytes, size)
#define ESP_LOG_BUFFER_HEX(tag, bytes, size) \
    ESP_LOG_BUFFER_HEX_LEVEL(tag, bytes, size, ESP_LOG_INFO)

#define SEGSIM_IF_FAILED(call, action, tag, ...) \
    do {                                         \
        esp_err_t segsim_code = (call);          \
        if (segsim_code != ESP_OK) {             \
            ESP_LOGE(tag, __VA_ARGS__);          \
            action;                              \
        }                                        \
    } while (0)

#define ESP_RETURN_ON_ERROR(call, ...) SEGSIM_IF_FAILED(call, return segsim_code, __VA_ARGS__)
#define ESP_GOTO_ON_ERROR(call, label, ...) \
    SEGSIM_IF_FAILED(call, ret = segsim_code; goto label, __VA_ARGS__)
#define ESP_RETURN_ON_FALSE(condition, code, ...) \
    SEGSIM_IF_FAILED(!(condition), return code, __VA_ARGS__)
#define ESP_GOTO_ON_FALSE(condition, code, label, ...) \
    SEGSIM_IF_FAILED(!(condition), ret = code; goto label, __VA_ARGS__)

#ifdef __cplusplus
}
#endif
#endif
