#include <Ticker.h>
#include <WiFi.h>

#include <utility>

#include "mcu/native/esp_idf/network.h"

/* A sketch's own global constructors may use it. */
__attribute__((init_priority(104))) WiFiClass WiFi;

namespace
{

const unsigned long POLL_MS = 10;

} // namespace

int segsim_fail_to_connect(const char *name)
{
    segsim_arduino_stand_in(name);
    delay(POLL_MS);
    return 0;
}

wl_status_t WiFiClass::begin(const String &name, const String &, int, const uint8_t *,
                             bool connects)
{
    ssid = name;
    mode(static_cast<wifi_mode_t>(current_mode | WIFI_STA));
    if (connects && !is_joining) {
        is_joining = true;
        segsim_network_join();
        watch();
    }
    return status();
}

bool WiFiClass::disconnect(bool turns_off, bool)
{
    is_joining = false;
    segsim_network_leave();
    watch();
    if (turns_off)
        current_mode = static_cast<wifi_mode_t>(current_mode & WIFI_AP);
    return true;
}

bool WiFiClass::mode(wifi_mode_t wanted)
{
    current_mode = wanted;
    if (wanted != WIFI_OFF)
        segsim_arduino_stand_in("Wi-Fi");
    return wanted & WIFI_STA || disconnect();
}

wl_status_t WiFiClass::status()
{
    if (segsim_network_is_up())
        return WL_CONNECTED;
    return current_mode & WIFI_STA ? WL_DISCONNECTED : WL_STOPPED;
}

uint8_t WiFiClass::waitForConnectResult(unsigned long timeout_ms)
{
    for (unsigned long start_ms = millis();
         status() == WL_DISCONNECTED && millis() - start_ms < timeout_ms;)
        delay(POLL_MS);
    return status();
}

int WiFiClass::hostByName(const char *host, IPAddress &address)
{
    if (address.fromString(host))
        return 1;
    address = isConnected() ? IPAddress(192, 0, 2, 1) : IPAddress();
    return isConnected();
}

uint8_t *WiFiClass::macAddress(uint8_t *bytes) const
{
    uint64_t address = ESP.getEfuseMac();
    return static_cast<uint8_t *>(memcpy(bytes, &address, 6));
}

/* Events. They are told from the esp_timer task, as the core tells them from a task of its own. */

wifi_event_id_t WiFiClass::onEvent(event_handler handler, WiFiEvent_t event)
{
    handlers.emplace_back(event, std::move(handler));
    return handlers.size();
}

wifi_event_id_t WiFiClass::onEvent(void (*handler)(WiFiEvent_t), WiFiEvent_t event)
{
    return onEvent([handler](WiFiEvent_t which, WiFiEventInfo_t) { handler(which); }, event);
}

void WiFiClass::removeEvent(wifi_event_id_t id)
{
    if (id > 0 && id <= handlers.size())
        handlers[id - 1].second = nullptr;
}

void WiFiClass::tell(WiFiEvent_t event)
{
    WiFiEventInfo_t details = {};
    if (event == ARDUINO_EVENT_WIFI_STA_GOT_IP)
        details.got_ip.ip_info.ip.addr = localIP();
    /* A copy, as a handler may add another. */
    for (const auto &[wanted, handler] : std::vector(handlers))
        if (handler && (wanted == event || wanted == ARDUINO_EVENT_MAX))
            handler(event, details);
}

/* Looks again and again, until the link is as the sketch has asked for. */
void WiFiClass::watch()
{
    static Ticker watcher;
    watcher.once_ms(POLL_MS, [this] {
        bool has_changed = std::exchange(was_connected, isConnected()) != isConnected();
        if (was_connected != is_joining)
            watch();
        if (has_changed && was_connected) {
            tell(ARDUINO_EVENT_WIFI_STA_CONNECTED);
            tell(ARDUINO_EVENT_WIFI_STA_GOT_IP);
        } else if (has_changed) {
            tell(ARDUINO_EVENT_WIFI_STA_DISCONNECTED);
        }
    });
}
