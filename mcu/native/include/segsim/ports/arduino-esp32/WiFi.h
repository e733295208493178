/* Wi-Fi joins any network after a moment. A scan finds none. */
#ifndef SEGSIM_WIFI_H
#define SEGSIM_WIFI_H

#include "WiFiClient.h"
#include "WiFiUdp.h"

#include <esp_wifi.h>

#define WIFI_OFF          WIFI_MODE_NULL
#define WIFI_STA          WIFI_MODE_STA
#define WIFI_AP           WIFI_MODE_AP
#define WIFI_AP_STA       WIFI_MODE_APSTA
#define WIFI_SCAN_RUNNING (-1)
#define WIFI_SCAN_FAILED  (-2)

enum wl_status_t {
    WL_IDLE_STATUS,
    WL_NO_SSID_AVAIL,
    WL_SCAN_COMPLETED,
    WL_CONNECTED,
    WL_CONNECT_FAILED,
    WL_CONNECTION_LOST,
    WL_DISCONNECTED,
    WL_STOPPED = 254,
    WL_NO_SHIELD,
};

/* In quarters of a dBm. */
enum wifi_power_t {
    WIFI_POWER_2dBm = 8,
    WIFI_POWER_5dBm = 20,
    WIFI_POWER_7dBm = 28,
    WIFI_POWER_8_5dBm = 34,
    WIFI_POWER_11dBm = 44,
    WIFI_POWER_13dBm = 52,
    WIFI_POWER_15dBm = 60,
    WIFI_POWER_17dBm = 68,
    WIFI_POWER_18_5dBm = 74,
    WIFI_POWER_19dBm = 76,
    WIFI_POWER_19_5dBm = 78,
};

enum arduino_event_id_t {
    ARDUINO_EVENT_WIFI_READY,
    ARDUINO_EVENT_WIFI_SCAN_DONE,
    ARDUINO_EVENT_WIFI_STA_START,
    ARDUINO_EVENT_WIFI_STA_STOP,
    ARDUINO_EVENT_WIFI_STA_CONNECTED,
    ARDUINO_EVENT_WIFI_STA_DISCONNECTED,
    ARDUINO_EVENT_WIFI_STA_AUTHMODE_CHANGE,
    ARDUINO_EVENT_WIFI_STA_GOT_IP,
    ARDUINO_EVENT_WIFI_STA_GOT_IP6,
    ARDUINO_EVENT_WIFI_STA_LOST_IP,
    ARDUINO_EVENT_WIFI_AP_START,
    ARDUINO_EVENT_WIFI_AP_STOP,
    ARDUINO_EVENT_WIFI_AP_STACONNECTED,
    ARDUINO_EVENT_WIFI_AP_STADISCONNECTED,
    ARDUINO_EVENT_WIFI_AP_STAIPASSIGNED,
    ARDUINO_EVENT_MAX,

    /* Their names in version 1. */
    SYSTEM_EVENT_STA_START = ARDUINO_EVENT_WIFI_STA_START,
    SYSTEM_EVENT_STA_CONNECTED = ARDUINO_EVENT_WIFI_STA_CONNECTED,
    SYSTEM_EVENT_STA_DISCONNECTED = ARDUINO_EVENT_WIFI_STA_DISCONNECTED,
    SYSTEM_EVENT_STA_GOT_IP = ARDUINO_EVENT_WIFI_STA_GOT_IP,
};

union arduino_event_info_t {
    ip_event_got_ip_t got_ip;
    wifi_event_sta_disconnected_t wifi_sta_disconnected;
};

typedef arduino_event_id_t WiFiEvent_t;
typedef arduino_event_info_t WiFiEventInfo_t;
typedef size_t wifi_event_id_t, WiFiEventId_t;
typedef wifi_mode_t WiFiMode_t;

class WiFiClass
{
public:
    typedef std::function<void(WiFiEvent_t, WiFiEventInfo_t)> event_handler;

    wl_status_t begin(const String &name = "segsim", const String &password = "", int channel = 0,
                      const uint8_t *bssid = nullptr, bool connects = true);
    bool reconnect() { return begin(ssid), true; }
    bool disconnect(bool turns_off = false, bool erases = false);
    wl_status_t status();
    bool isConnected() { return status() == WL_CONNECTED; }
    uint8_t waitForConnectResult(unsigned long timeout_ms = 60000);
    bool mode(wifi_mode_t wanted);
    wifi_mode_t getMode() const { return current_mode; }

    wifi_event_id_t onEvent(event_handler handler, WiFiEvent_t event = ARDUINO_EVENT_MAX);
    wifi_event_id_t onEvent(void (*handler)(WiFiEvent_t), WiFiEvent_t event = ARDUINO_EVENT_MAX);
    void removeEvent(wifi_event_id_t id);

    /* Every name has the same address, from a range that is kept for documents. */
    int hostByName(const char *host, IPAddress &address);
    IPAddress localIP() { return isConnected() ? IPAddress(192, 168, 1, 100) : IPAddress(); }
    SEGSIM_GIVES(IPAddress, gatewayIP, IPAddress(192, 168, 1, 1))
    SEGSIM_GIVES(IPAddress, dnsIP, IPAddress(192, 168, 1, 1))
    SEGSIM_GIVES(IPAddress, broadcastIP, IPAddress(192, 168, 1, 255))
    SEGSIM_GIVES(IPAddress, subnetMask, IPAddress(255, 255, 255, 0))
    String macAddress() const { return "02:00:00:00:00:01"; }
    uint8_t *macAddress(uint8_t *bytes) const;
    SEGSIM_GIVES(String, SSID, ssid)
    SEGSIM_GIVES(String, psk, "")
    SEGSIM_GIVES(String, BSSIDstr, "02:00:00:00:00:02")
    SEGSIM_GIVES(int8_t, RSSI, isConnected() ? -50 : 0)
    SEGSIM_GIVES(int32_t, channel, 1)
    SEGSIM_GIVES(wifi_auth_mode_t, encryptionType, WIFI_AUTH_WPA2_PSK)
    SEGSIM_GIVES(const char *, getHostname, "esp32")

    SEGSIM_GIVES(bool, softAP, mode(static_cast<wifi_mode_t>(current_mode | WIFI_AP)))
    SEGSIM_GIVES(IPAddress, softAPIP, IPAddress(192, 168, 4, 1))
    SEGSIM_GIVES(String, softAPmacAddress, macAddress())
    SEGSIM_GIVES(String, softAPSSID, "")
    SEGSIM_GIVES(uint8_t, softAPgetStationNum, 0)
    SEGSIM_GIVES(bool, softAPConfig, true)
    SEGSIM_GIVES(bool, softAPdisconnect, true)
    SEGSIM_GIVES(bool, softAPsetHostname, true)

    SEGSIM_GIVES(int16_t, scanNetworks, 0)
    SEGSIM_GIVES(int16_t, scanComplete, 0)
    SEGSIM_IGNORES(scanDelete)
    SEGSIM_GIVES(bool, beginSmartConfig, reconnect())
    SEGSIM_GIVES(bool, smartConfigDone, isConnected())
    SEGSIM_GIVES(bool, stopSmartConfig, true)

    SEGSIM_GIVES(bool, config, true)
    SEGSIM_GIVES(bool, hostname, true)
    SEGSIM_GIVES(bool, setHostname, true)
    SEGSIM_GIVES(bool, setSleep, true)
    SEGSIM_GIVES(bool, setTxPower, true)
    SEGSIM_GIVES(wifi_power_t, getTxPower, WIFI_POWER_19_5dBm)
    SEGSIM_GIVES(bool, setAutoConnect, true)
    SEGSIM_GIVES(bool, setAutoReconnect, true)
    SEGSIM_GIVES(bool, getAutoReconnect, true)
    SEGSIM_GIVES(bool, enableSTA, true)
    SEGSIM_GIVES(bool, enableAP, true)
    SEGSIM_IGNORES(persistent)
    SEGSIM_IGNORES(setMinSecurity)
    SEGSIM_IGNORES(printDiag)

private:
    void tell(WiFiEvent_t event);
    void watch();

    String ssid;
    wifi_mode_t current_mode = WIFI_OFF;
    bool is_joining = false, was_connected = false;
    std::vector<std::pair<WiFiEvent_t, event_handler>> handlers;
};

extern WiFiClass WiFi;

struct WiFiMulti {
    SEGSIM_GIVES(bool, addAP, true)
    SEGSIM_GIVES(uint8_t, run, (WiFi.reconnect(), WiFi.waitForConnectResult()))
};

#endif
