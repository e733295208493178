/* In place of the library: a network is taken to have been chosen already, so no portal opens. */
#ifndef WiFiManager_h
#define WiFiManager_h

#include "../DNSServer.h"
#include "../Update.h"
#include "../WebServer.h"

enum { WFM_NO_LABEL, WFM_LABEL_BEFORE, WFM_LABEL_AFTER };

/* It keeps its default. */
class WiFiManagerParameter
{
public:
    WiFiManagerParameter(const char *own_id = "", const char * = "", const char *usual = "", ...)
        : id(own_id), value(usual)
    {
    }

    const char *getID() const { return id; }
    const char *getValue() const { return value.c_str(); }
    int getValueLength() const { return static_cast<int>(value.length()); }
    void setValue(const char *text, int) { value = text; }

private:
    const char *id;
    String value;
};

struct WiFiManager {
    SEGSIM_MADE_ANYHOW(WiFiManager)
    SEGSIM_GIVES(bool, autoConnect,
                 segsim_arduino_stand_in("WiFiManager") && WiFiMulti().run() == WL_CONNECTED)
    SEGSIM_GIVES(bool, startConfigPortal, autoConnect())
    SEGSIM_GIVES(bool, process, false)
    SEGSIM_GIVES(bool, disconnect, WiFi.disconnect())
    SEGSIM_GIVES(bool, erase, true)
    SEGSIM_GIVES(bool, addParameter, true)
    SEGSIM_GIVES(bool, getWiFiIsSaved, true)
    SEGSIM_GIVES(bool, getConfigPortalActive, false)
    SEGSIM_GIVES(bool, getWebPortalActive, false)
    SEGSIM_GIVES(String, getConfigPortalSSID, "esp32")
    SEGSIM_GIVES(String, getWiFiSSID, WiFi.SSID())
    SEGSIM_GIVES(String, getWiFiPass, "")
    SEGSIM_IGNORES(resetSettings)
    SEGSIM_IGNORES(startWebPortal)
    SEGSIM_IGNORES(stopWebPortal)
    SEGSIM_IGNORES(stopConfigPortal)
    SEGSIM_IGNORES(setAPCallback)
    SEGSIM_IGNORES(setAPClientCheck)
    SEGSIM_IGNORES(setAPStaticIPConfig)
    SEGSIM_IGNORES(setBreakAfterConfig)
    SEGSIM_IGNORES(setCaptivePortalEnable)
    SEGSIM_IGNORES(setClass)
    SEGSIM_IGNORES(setCleanConnect)
    SEGSIM_IGNORES(setConfigPortalBlocking)
    SEGSIM_IGNORES(setConfigPortalTimeout)
    SEGSIM_IGNORES(setConfigPortalTimeoutCallback)
    SEGSIM_IGNORES(setConnectRetries)
    SEGSIM_IGNORES(setConnectTimeout)
    SEGSIM_IGNORES(setCountry)
    SEGSIM_IGNORES(setCustomHeadElement)
    SEGSIM_IGNORES(setCustomMenuHTML)
    SEGSIM_IGNORES(setDarkMode)
    SEGSIM_IGNORES(setDebugOutput)
    SEGSIM_IGNORES(setEnableConfigPortal)
    SEGSIM_IGNORES(setHostname)
    SEGSIM_IGNORES(setMenu)
    SEGSIM_IGNORES(setMinimumSignalQuality)
    SEGSIM_IGNORES(setParamsPage)
    SEGSIM_IGNORES(setPreSaveConfigCallback)
    SEGSIM_IGNORES(setRemoveDuplicateAPs)
    SEGSIM_IGNORES(setSaveConfigCallback)
    SEGSIM_IGNORES(setSaveConnectTimeout)
    SEGSIM_IGNORES(setSaveParamsCallback)
    SEGSIM_IGNORES(setScanDispPerc)
    SEGSIM_IGNORES(setShowInfoErase)
    SEGSIM_IGNORES(setShowInfoUpdate)
    SEGSIM_IGNORES(setShowPassword)
    SEGSIM_IGNORES(setSTAStaticIPConfig)
    SEGSIM_IGNORES(setTimeout)
    SEGSIM_IGNORES(setTitle)
    SEGSIM_IGNORES(setWebServerCallback)
    SEGSIM_IGNORES(setWiFiAutoReconnect)

    std::unique_ptr<WebServer> server = std::make_unique<WebServer>();
};

#endif
