#include <esp_sntp.h>

#include "mcu/native/esp_idf/date.h"
#include "mcu/native/esp_idf/network.h"
#include "mcu/native/esp_idf/timer.h"
#include "mcu/native/virtual_mcu/clock.h"
#include "mcu/native/virtual_mcu/diagnostics.h"

#define ANSWER_PS SEGSIM_MS(20)

enum { MOST_SERVERS = 4, SHORTEST_INTERVAL_MS = 15000 };

static const char *servers[MOST_SERVERS];
static uint32_t interval_ms = 3600000;
static sntp_sync_time_cb_t on_sync;
static sntp_sync_status_t status;
static SemaphoreHandle_t synced;
static bool is_enabled;

static void take_answer(void *unused)
{
    (void)unused;
    if (!segsim_network_is_up())
        return;
    struct timeval now;
    segsim_date_follow_scenario();
    gettimeofday(&now, NULL);
    status = SNTP_SYNC_STATUS_COMPLETED;
    if (synced)
        xSemaphoreGive(synced);
    if (on_sync)
        on_sync(&now);
}

static vmcu_timer asking = {.callback = take_answer};

static void ask(void)
{
    if (is_enabled)
        segsim_vmcu_timer_start(segsim_esp_timer_task(), &asking, segsim_vmcu_after(1, ANSWER_PS),
                                segsim_vmcu_times(interval_ms, SEGSIM_MS(1)));
}

void esp_sntp_init(void)
{
    segsim_vmcu_stand_in("SNTP");
    is_enabled = true;
    segsim_network_watch(SNTP_WATCHER, ask);
    ask();
}

void esp_sntp_stop(void)
{
    is_enabled = false;
    segsim_vmcu_timer_stop(segsim_esp_timer_task(), &asking);
}

bool esp_sntp_enabled(void)
{
    return is_enabled;
}

bool sntp_restart(void)
{
    ask();
    return is_enabled;
}

void esp_sntp_setservername(uint8_t index, const char *name)
{
    if (index < MOST_SERVERS)
        servers[index] = name;
}

const char *esp_sntp_getservername(uint8_t index)
{
    return index < MOST_SERVERS ? servers[index] : NULL;
}

void sntp_set_time_sync_notification_cb(sntp_sync_time_cb_t callback)
{
    on_sync = callback;
}

void sntp_set_sync_interval(uint32_t ms)
{
    interval_ms = ms < SHORTEST_INTERVAL_MS ? SHORTEST_INTERVAL_MS : ms;
}

uint32_t sntp_get_sync_interval(void)
{
    return interval_ms;
}

sntp_sync_status_t sntp_get_sync_status(void)
{
    sntp_sync_status_t given = status;
    status = SNTP_SYNC_STATUS_RESET;
    return given;
}

esp_err_t esp_netif_sntp_init(const esp_sntp_config_t *config)
{
    for (uint8_t index = 0; index < config->num_of_servers && index < MOST_SERVERS; index++)
        servers[index] = config->servers[index];
    if (config->sync_cb)
        on_sync = config->sync_cb;
    if (config->wait_for_sync && !synced)
        synced = xSemaphoreCreateBinary();
    return config->start ? esp_netif_sntp_start() : ESP_OK;
}

esp_err_t esp_netif_sntp_start(void)
{
    esp_sntp_init();
    return ESP_OK;
}

esp_err_t esp_netif_sntp_sync_wait(TickType_t timeout)
{
    if (!synced)
        return ESP_ERR_INVALID_STATE;
    return xSemaphoreTake(synced, timeout) ? ESP_OK : ESP_ERR_TIMEOUT;
}
