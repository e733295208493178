/* Bluetooth LE. It starts, nothing ever connects, and a scan finds nothing. */
#ifndef SEGSIM_BLE_DEVICE_H
#define SEGSIM_BLE_DEVICE_H

#include <string>

#include "segsim_stand_in.h"

/* Version 2 gives a std::string, and version 3 a String. */
struct segsim_ble_text : String {
    operator std::string() const { return c_str(); }
    bool empty() const { return isEmpty(); }
};

/* One of each kind of object does for all. */
template <class Object> Object *segsim_ble_object()
{
    static Object only;
    return &only;
}

#define SEGSIM_BLE_MAKES(Object, name) SEGSIM_GIVES(Object *, name, segsim_ble_object<Object>())

enum { ESP_PWR_LVL_N0 = 4, ESP_PWR_LVL_P3, ESP_PWR_LVL_P6, ESP_PWR_LVL_P9 };

struct BLEUUID {
    template <class... Any> BLEUUID(const Any &...) {}
    SEGSIM_GIVES(segsim_ble_text, toString, {})
    SEGSIM_GIVES(bool, equals, false)
};

typedef BLEUUID BLEAddress;

struct BLEDescriptor {
    SEGSIM_MADE_ANYHOW(BLEDescriptor)
    SEGSIM_IGNORES(setValue)
    SEGSIM_IGNORES(setDescription)
    SEGSIM_IGNORES(setNotifications)
    SEGSIM_IGNORES(setIndications)
};

typedef BLEDescriptor BLE2901, BLE2902, BLE2904;

struct BLECharacteristic {
    enum : uint32_t {
        PROPERTY_READ = 1,
        PROPERTY_WRITE = 2,
        PROPERTY_NOTIFY = 4,
        PROPERTY_BROADCAST = 8,
        PROPERTY_INDICATE = 16,
        PROPERTY_WRITE_NR = 32,
    };

    SEGSIM_MADE_ANYHOW(BLECharacteristic)
    SEGSIM_GIVES(segsim_ble_text, getValue, {})
    SEGSIM_GIVES(segsim_ble_text, readValue, {})
    SEGSIM_GIVES(uint8_t *, getData, nullptr)
    SEGSIM_GIVES(size_t, getLength, 0)
    SEGSIM_GIVES(BLEUUID, getUUID, {})
    SEGSIM_GIVES(bool, canRead, false)
    SEGSIM_GIVES(bool, canWrite, false)
    SEGSIM_GIVES(bool, canNotify, false)
    SEGSIM_BLE_MAKES(BLEDescriptor, getDescriptor)
    SEGSIM_IGNORES(addDescriptor)
    SEGSIM_IGNORES(setCallbacks)
    SEGSIM_IGNORES(setValue)
    SEGSIM_IGNORES(writeValue)
    SEGSIM_IGNORES(registerForNotify)
    SEGSIM_IGNORES(notify)
    SEGSIM_IGNORES(indicate)
};

struct BLEService {
    SEGSIM_BLE_MAKES(BLECharacteristic, createCharacteristic)
    SEGSIM_BLE_MAKES(BLECharacteristic, getCharacteristic)
    SEGSIM_GIVES(BLEUUID, getUUID, {})
    SEGSIM_IGNORES(addCharacteristic)
    SEGSIM_IGNORES(start)
    SEGSIM_IGNORES(stop)
};

typedef BLECharacteristic BLERemoteCharacteristic;
typedef BLEService BLERemoteService;

struct BLEAdvertising {
    SEGSIM_IGNORES(addServiceUUID)
    SEGSIM_IGNORES(setAppearance)
    SEGSIM_IGNORES(setName)
    SEGSIM_IGNORES(enableScanResponse)
    SEGSIM_IGNORES(setScanResponse)
    SEGSIM_IGNORES(setMinPreferred)
    SEGSIM_IGNORES(setMaxPreferred)
    SEGSIM_IGNORES(setMinInterval)
    SEGSIM_IGNORES(setMaxInterval)
    SEGSIM_IGNORES(start)
    SEGSIM_IGNORES(stop)
};

struct BLEServer {
    SEGSIM_BLE_MAKES(BLEService, createService)
    SEGSIM_BLE_MAKES(BLEAdvertising, getAdvertising)
    SEGSIM_GIVES(uint32_t, getConnectedCount, 0)
    SEGSIM_GIVES(uint16_t, getConnId, 0)
    SEGSIM_IGNORES(setCallbacks)
    SEGSIM_IGNORES(startAdvertising)
    SEGSIM_IGNORES(disconnect)
};

struct BLEClient {
    SEGSIM_GIVES(bool, connect, false)
    SEGSIM_GIVES(bool, isConnected, false)
    SEGSIM_GIVES(bool, setMTU, false)
    SEGSIM_GIVES(BLERemoteService *, getService, nullptr)
    SEGSIM_IGNORES(setClientCallbacks)
    SEGSIM_IGNORES(disconnect)
};

struct BLEScanResults;

struct BLEScan {
    template <class Results = BLEScanResults, class... Any>
    Results start(uint32_t s, const Any &...)
    {
        delay(sizeof...(Any) < 2 ? s * 1000UL : 0); /* with a callback, it does not block */
        return {};
    }

    SEGSIM_IGNORES(setAdvertisedDeviceCallbacks)
    SEGSIM_IGNORES(setScanCallbacks)
    SEGSIM_IGNORES(setActiveScan)
    SEGSIM_IGNORES(setInterval)
    SEGSIM_IGNORES(setWindow)
    SEGSIM_IGNORES(clearResults)
    SEGSIM_IGNORES(stop)
};

struct BLEAdvertisedDevice {
    SEGSIM_GIVES(BLEAddress, getAddress, {})
    SEGSIM_GIVES(BLEUUID, getServiceUUID, {})
    SEGSIM_GIVES(segsim_ble_text, getName, {})
    SEGSIM_GIVES(segsim_ble_text, getManufacturerData, {})
    SEGSIM_GIVES(segsim_ble_text, getServiceData, {})
    SEGSIM_GIVES(segsim_ble_text, toString, {})
    SEGSIM_GIVES(int, getRSSI, 0)
    SEGSIM_GIVES(bool, haveName, false)
    SEGSIM_GIVES(bool, haveManufacturerData, false)
    SEGSIM_GIVES(bool, haveServiceUUID, false)
    SEGSIM_GIVES(bool, isAdvertisingService, false)
    SEGSIM_BLE_MAKES(BLEScan, getScan)
};

/* Version 2 gives these by value, and version 3 by a pointer. */
struct BLEScanResults {
    operator BLEScanResults *() const { return segsim_ble_object<BLEScanResults>(); }
    SEGSIM_GIVES(int, getCount, 0)
    SEGSIM_GIVES(BLEAdvertisedDevice, getDevice, {})
};

struct BLEServerCallbacks {
    virtual ~BLEServerCallbacks() = default;
    virtual void onConnect(BLEServer *) {}
    virtual void onDisconnect(BLEServer *) {}
};

struct BLEClientCallbacks {
    virtual ~BLEClientCallbacks() = default;
    virtual void onConnect(BLEClient *) {}
    virtual void onDisconnect(BLEClient *) {}
};

struct BLECharacteristicCallbacks {
    virtual ~BLECharacteristicCallbacks() = default;
    virtual void onRead(BLECharacteristic *) {}
    virtual void onWrite(BLECharacteristic *) {}
};

struct BLEAdvertisedDeviceCallbacks {
    virtual ~BLEAdvertisedDeviceCallbacks() = default;
    virtual void onResult(BLEAdvertisedDevice) {}
};

struct BLEDevice {
    template <class Name> static bool init(const Name &)
    {
        return segsim_arduino_stand_in("Bluetooth");
    }
    static void deinit(bool = false) {}
    static BLEServer *createServer() { return segsim_ble_object<BLEServer>(); }
    static BLEClient *createClient() { return segsim_ble_object<BLEClient>(); }
    static BLEScan *getScan() { return segsim_ble_object<BLEScan>(); }
    static BLEAdvertising *getAdvertising() { return segsim_ble_object<BLEAdvertising>(); }
    static BLEAddress getAddress() { return {}; }
    static void setPower(int) {}
    static void startAdvertising() {}
    static void stopAdvertising() {}
    static esp_err_t setMTU(uint16_t) { return ESP_OK; }
};

#endif
