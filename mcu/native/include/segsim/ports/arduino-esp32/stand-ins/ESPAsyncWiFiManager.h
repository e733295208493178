/* In place of the library, which is WiFiManager on another web server. */
#ifndef ESPAsyncWiFiManager_h
#define ESPAsyncWiFiManager_h

#include "ESPAsyncWebServer.h"
#include "WiFiManager.h"

typedef WiFiManagerParameter AsyncWiFiManagerParameter;

struct AsyncWiFiManager : WiFiManager {
    SEGSIM_MADE_ANYHOW(AsyncWiFiManager)
    SEGSIM_IGNORES(loop)
    SEGSIM_IGNORES(setTryConnectDuringConfigPortal)
    SEGSIM_GIVES(String, getConfiguredSTASSID, WiFi.SSID())
    SEGSIM_GIVES(String, getConfiguredSTAPassword, "")
};

#endif
