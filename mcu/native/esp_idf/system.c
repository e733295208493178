/* Busy waits, errors and the log. */
#include <esp_log.h>
#include <stdarg.h>
#include <string.h>

#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"
#include "mcu/native/virtual_mcu/loops.h"
#include "mcu/native/virtual_mcu/uart.h"

enum { MOST_TAGS = 32, LOG_BAUD = 115200, LOG_FIFO_BYTES = 128, LINE_SIZE = 1024 };

static struct {
    char tag[32];
    int level;
} levels[MOST_TAGS];
static int level_count;

/* The wait is on the cycle counter, so it is never short. */
void esp_rom_delay_us(uint32_t us)
{
    segsim_vmcu_delay(us, SEGSIM_US(1));
}

VMCU_WEAK void ets_delay_us(uint32_t us)
{
    esp_rom_delay_us(us);
}

uint32_t esp_rom_get_cpu_ticks_per_us(void)
{
    return (uint32_t)(segsim_vmcu.hertz / 1e6);
}

uint32_t esp_cpu_get_cycle_count(void)
{
    return (uint32_t)segsim_vmcu_read_cycles();
}

uint32_t esp_random(void)
{
    static uint32_t state = 2463534242; /* Marsaglia's xorshift */
    state ^= state << 13;
    state ^= state >> 17;
    return state ^= state << 5;
}

const char *esp_err_to_name(esp_err_t code)
{
#define NAME(known)   \
    {                 \
        known, #known \
    }
    static const struct {
        esp_err_t code;
        const char *name;
    } names[] = {
        NAME(ESP_OK),
        NAME(ESP_FAIL),
        NAME(ESP_ERR_NO_MEM),
        NAME(ESP_ERR_INVALID_ARG),
        NAME(ESP_ERR_INVALID_STATE),
        NAME(ESP_ERR_INVALID_SIZE),
        NAME(ESP_ERR_NOT_FOUND),
        NAME(ESP_ERR_NOT_SUPPORTED),
        NAME(ESP_ERR_TIMEOUT),
        NAME(ESP_ERR_INVALID_RESPONSE),
        NAME(ESP_ERR_INVALID_CRC),
        NAME(ESP_ERR_INVALID_VERSION),
        NAME(ESP_ERR_INVALID_MAC),
        NAME(ESP_ERR_NOT_FINISHED),
        NAME(ESP_ERR_NVS_NOT_INITIALIZED),
        NAME(ESP_ERR_NVS_NOT_FOUND),
        NAME(ESP_ERR_NVS_TYPE_MISMATCH),
        NAME(ESP_ERR_NVS_READ_ONLY),
        NAME(ESP_ERR_NVS_NOT_ENOUGH_SPACE),
        NAME(ESP_ERR_NVS_INVALID_NAME),
        NAME(ESP_ERR_NVS_INVALID_HANDLE),
        NAME(ESP_ERR_NVS_KEY_TOO_LONG),
        NAME(ESP_ERR_NVS_INVALID_LENGTH),
        NAME(ESP_ERR_NVS_NO_FREE_PAGES),
        NAME(ESP_ERR_NVS_NEW_VERSION_FOUND),
        NAME(ESP_ERR_WIFI_NOT_INIT),
        NAME(ESP_ERR_WIFI_NOT_STARTED),
        NAME(ESP_ERR_WIFI_MODE),
        NAME(ESP_ERR_WIFI_CONN),
        NAME(ESP_ERR_WIFI_SSID),
        NAME(ESP_ERR_WIFI_NOT_CONNECT),
        NAME(ESP_ERR_HTTP_CONNECT),
        NAME(ESP_ERR_HTTP_EAGAIN),
    };
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (names[i].code == code)
            return names[i].name;
    return "UNKNOWN ERROR";
}

esp_err_t segsim_check_error(esp_err_t code, const char *call, bool aborts)
{
    if (code == ESP_OK)
        return code;
    char message[180];
    snprintf(message, sizeof message, "ESP_ERROR_CHECK failed with %s: %s", esp_err_to_name(code),
             call);
    if (aborts)
        segsim_vmcu_fault(GUEST_CALLER, message);
    esp_rom_printf("%s\n", message);
    return code;
}

void esp_log_level_set(const char *tag, esp_log_level_t level)
{
    if (strcmp(tag, "*") == 0)
        level_count = 0;
    int index = 0;
    while (index < level_count && strcmp(levels[index].tag, tag) != 0)
        index++;
    if (index == MOST_TAGS)
        return;
    level_count += index == level_count;
    snprintf(levels[index].tag, sizeof levels[index].tag, "%s", tag);
    levels[index].level = (int)level;
}

uint32_t esp_log_timestamp(void)
{
    return (uint32_t)(segsim_vmcu_read_clock(SEGSIM_MS(1)) / SEGSIM_MS(1));
}

static void send_to_console(const char *text)
{
    static vmcu_uart console = {.baud = LOG_BAUD, .buffer_bytes = LOG_FIFO_BYTES, .polls = true};
    segsim_vmcu_uart_send(&console, text, strlen(text));
}

int esp_rom_printf(const char *format, ...)
{
    char text[LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    send_to_console(text);
    return length;
}

__attribute__((format(printf, 3, 0))) static void log_line(int level, const char *tag,
                                                           const char *format, va_list arguments)
{
    char text[LINE_SIZE - 128];
    vsnprintf(text, sizeof text, format, arguments);
    esp_rom_printf("%c (%" PRIu32 ") %.100s: %s\n", "EWIDV"[level - ESP_LOG_ERROR],
                   esp_log_timestamp(), tag, text);
}

void segsim_early_log_printf(int level, const char *tag, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    log_line(level, tag, format, arguments);
    va_end(arguments);
}

void segsim_log(int level, int usual, const char *tag, const char *format, ...)
{
    for (int index = 0; index < level_count; index++)
        if (strcmp(levels[index].tag, tag) == 0 || strcmp(levels[index].tag, "*") == 0)
            usual = levels[index].level;
    if (level > usual || level < ESP_LOG_ERROR || level > ESP_LOG_VERBOSE)
        return;
    /* A sketch's log is the Arduino core's, which goes round the C library. */
    if (segsim_vmcu_platform.id == PLATFORM_ESP_IDF)
        segsim_vmcu_lock_stdout("ESP_LOGx()", "ESP_EARLY_LOGx() or ESP_DRAM_LOGx()");
    va_list arguments;
    va_start(arguments, format);
    log_line(level, tag, format, arguments);
    va_end(arguments);
}

void segsim_log_bytes(int level, int usual, const char *tag, const void *bytes, size_t size)
{
    enum { BYTES_TO_A_LINE = 16 };
    for (size_t first = 0; first < size; first += BYTES_TO_A_LINE) {
        char line[3 * BYTES_TO_A_LINE + 1];
        for (size_t index = 0; index < BYTES_TO_A_LINE && first + index < size; index++)
            snprintf(line + 3 * index, sizeof "00 ", "%02x ",
                     ((const uint8_t *)bytes)[first + index]);
        segsim_log(level, usual, tag, "%s", line);
    }
}

void esp_chip_info(esp_chip_info_t *info)
{
    *info = (esp_chip_info_t){CHIP_ESP32,
                              CHIP_FEATURE_WIFI_BGN | CHIP_FEATURE_BLE | CHIP_FEATURE_BT, 300, 2};
}

esp_err_t esp_read_mac(uint8_t *mac, esp_mac_type_t type)
{
    const uint8_t local[] = {2, 0, 0, 0, 0, (uint8_t)type};
    memcpy(mac, local, sizeof local);
    return ESP_OK;
}

size_t segsim_strlcpy(char *to, const char *from, size_t size)
{
    return (size_t)snprintf(to, size, "%s", from);
}
