/* No update ever comes. */
#ifndef SEGSIM_ARDUINO_OTA_H
#define SEGSIM_ARDUINO_OTA_H

#include "Update.h"
#include "WiFi.h"

enum ota_error_t {
    OTA_AUTH_ERROR,
    OTA_BEGIN_ERROR,
    OTA_CONNECT_ERROR,
    OTA_RECEIVE_ERROR,
    OTA_END_ERROR,
};

inline struct ArduinoOTAClass {
    SEGSIM_GIVES(void, begin, (void)segsim_arduino_stand_in("OTA"))
    SEGSIM_GIVES(int, getCommand, U_FLASH)
    SEGSIM_GIVES(String, getHostname, "esp32")
    SEGSIM_IGNORES(handle)
    SEGSIM_IGNORES(end)
    SEGSIM_IGNORES(setTimeout)
    SEGSIM_CHAINS(setHostname)
    SEGSIM_CHAINS(setMdnsEnabled)
    SEGSIM_CHAINS(setPassword)
    SEGSIM_CHAINS(setPasswordHash)
    SEGSIM_CHAINS(setPort)
    SEGSIM_CHAINS(setRebootOnSuccess)
    SEGSIM_CHAINS(onStart)
    SEGSIM_CHAINS(onEnd)
    SEGSIM_CHAINS(onError)
    SEGSIM_CHAINS(onProgress)
} ArduinoOTA;

#endif
