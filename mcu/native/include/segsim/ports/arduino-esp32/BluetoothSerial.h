/* It starts, and nothing ever pairs with it. */
#ifndef SEGSIM_BLUETOOTH_SERIAL_H
#define SEGSIM_BLUETOOTH_SERIAL_H

#include "segsim_stand_in.h"

#define CONFIG_BT_ENABLED        1
#define CONFIG_BLUEDROID_ENABLED 1
#define CONFIG_BT_SPP_ENABLED    1

enum esp_spp_cb_event_t {
    ESP_SPP_INIT_EVT,
    ESP_SPP_OPEN_EVT = 26,
    ESP_SPP_CLOSE_EVT,
    ESP_SPP_START_EVT,
    ESP_SPP_DATA_IND_EVT = 30,
    ESP_SPP_SRV_OPEN_EVT = 34,
};

union esp_spp_cb_param_t;

struct BluetoothSerial : segsim_closed_stream<Stream> {
    SEGSIM_GIVES(bool, begin, segsim_arduino_stand_in("Bluetooth"))
    SEGSIM_GIVES(bool, connect, false)
    SEGSIM_GIVES(bool, connected, false)
    SEGSIM_GIVES(bool, hasClient, false)
    SEGSIM_GIVES(bool, disconnect, false)
    SEGSIM_GIVES(bool, setPin, true)
    SEGSIM_GIVES(esp_err_t, register_callback, ESP_OK)
    SEGSIM_IGNORES(enableSSP)
    SEGSIM_IGNORES(onData)
    SEGSIM_IGNORES(end)
    explicit operator bool() const { return true; }
};

#endif
