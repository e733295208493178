#include <esp_event.h>
#include <string.h>

#include "mcu/native/virtual_mcu/diagnostics.h"

enum { TASK_PRIORITY = 20, QUEUE_LENGTH = 32 };

/* It is never freed, so a handler may unregister itself. One with no `handler` is spare. */
typedef struct listener {
    struct listener *next;
    esp_event_base_t base;
    int32_t id;
    esp_event_handler_t handler;
    void *argument;
} listener;

typedef struct event {
    esp_event_base_t base;
    int32_t id;
    void *data;
} event;

static QueueHandle_t events;
static listener *listeners;

static void dispatch(void *unused)
{
    (void)unused;
    for (event next; xQueueReceive(events, &next, portMAX_DELAY); free(next.data))
        for (const listener *each = listeners; each; each = each->next)
            if (each->handler && (!each->base || each->base == next.base) &&
                (each->id == ESP_EVENT_ANY_ID || each->id == next.id))
                each->handler(each->argument, next.base, next.id, next.data);
}

esp_err_t esp_event_loop_create_default(void)
{
    if (events)
        return ESP_ERR_INVALID_STATE;
    if (!(events = xQueueCreate(QUEUE_LENGTH, sizeof(event))))
        return ESP_ERR_NO_MEM;
    xTaskCreatePinnedToCore(dispatch, "sys_evt", 2304, NULL, TASK_PRIORITY, NULL, 0);
    return ESP_OK;
}

esp_err_t esp_event_handler_instance_register(esp_event_base_t base, int32_t id,
                                              esp_event_handler_t handler, void *argument,
                                              esp_event_handler_instance_t *instance)
{
    if (segsim_vmcu_platform.id == PLATFORM_ARDUINO)
        esp_event_loop_create_default();
    if (!events) {
        segsim_vmcu_report(
            SEGSIM_MISSING_SETUP, GUEST_CALLER,
            "an event handler is refused: esp_event_loop_create_default() was not called");
        return ESP_ERR_INVALID_STATE;
    }
    listener **link = &listeners;
    while (*link && (*link)->handler)
        link = &(*link)->next;
    if (!*link && !(*link = calloc(1, sizeof **link)))
        return ESP_ERR_NO_MEM;
    **link = (listener){(*link)->next, base, id, handler, argument};
    if (instance)
        *instance = *link;
    return ESP_OK;
}

esp_err_t esp_event_handler_instance_unregister(esp_event_base_t base, int32_t id,
                                                esp_event_handler_instance_t instance)
{
    listener *each = instance;
    if (each && each->base == base && each->id == id)
        each->handler = NULL;
    return each ? ESP_OK : ESP_ERR_INVALID_ARG;
}

esp_err_t esp_event_handler_register(esp_event_base_t base, int32_t id, esp_event_handler_t handler,
                                     void *argument)
{
    esp_event_handler_unregister(base, id, handler);
    return esp_event_handler_instance_register(base, id, handler, argument, NULL);
}

esp_err_t esp_event_handler_unregister(esp_event_base_t base, int32_t id,
                                       esp_event_handler_t handler)
{
    for (listener *each = listeners; each; each = each->next)
        if (each->handler == handler)
            esp_event_handler_instance_unregister(base, id, each);
    return ESP_OK;
}

esp_err_t esp_event_post(esp_event_base_t base, int32_t id, const void *data, size_t size,
                         TickType_t timeout)
{
    if (!events)
        return ESP_ERR_INVALID_STATE;
    event posted = {base, id, data && size > 0 ? malloc(size) : NULL};
    if (posted.data)
        memcpy(posted.data, data, size);
    if (xQueueSend(events, &posted, timeout))
        return ESP_OK;
    free(posted.data);
    return ESP_ERR_TIMEOUT;
}
