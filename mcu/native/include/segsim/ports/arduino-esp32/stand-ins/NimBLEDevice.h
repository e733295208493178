/* In place of the library: the core's Bluetooth LE under NimBLE's names. */
#ifndef SEGSIM_NIMBLE_DEVICE_H
#define SEGSIM_NIMBLE_DEVICE_H

#include "../BLEDevice.h"

typedef BLEDevice NimBLEDevice;
typedef BLEUUID NimBLEUUID, NimBLEAddress;
typedef BLEServer NimBLEServer;
typedef BLEClient NimBLEClient;
typedef BLEService NimBLEService, NimBLERemoteService;
typedef BLECharacteristic NimBLECharacteristic, NimBLERemoteCharacteristic;
typedef BLEDescriptor NimBLEDescriptor;
typedef BLEAdvertising NimBLEAdvertising;
typedef BLEAdvertisedDevice NimBLEAdvertisedDevice;
typedef BLEScan NimBLEScan;
typedef BLEScanResults NimBLEScanResults;

enum NIMBLE_PROPERTY : uint32_t {
    BROADCAST = 1,
    READ = 2,
    WRITE_NR = 4,
    WRITE = 8,
    NOTIFY = 16,
    INDICATE = 32
};

struct NimBLEConnInfo {
    SEGSIM_GIVES(NimBLEAddress, getAddress, {})
    SEGSIM_GIVES(uint16_t, getConnHandle, 0)
};

/* Each has the methods of version 1, and those of version 2. */
struct NimBLEServerCallbacks : BLEServerCallbacks {
    virtual void onConnect(NimBLEServer *, NimBLEConnInfo &) {}
    virtual void onDisconnect(NimBLEServer *, NimBLEConnInfo &, int) {}
};

struct NimBLEClientCallbacks : BLEClientCallbacks {
    virtual void onDisconnect(NimBLEClient *, int) {}
};

struct NimBLECharacteristicCallbacks : BLECharacteristicCallbacks {
    virtual void onRead(NimBLECharacteristic *, NimBLEConnInfo &) {}
    virtual void onWrite(NimBLECharacteristic *, NimBLEConnInfo &) {}
};

typedef struct NimBLEScanCallbacks {
    virtual ~NimBLEScanCallbacks() = default;
    virtual void onResult(NimBLEAdvertisedDevice *) {}
    virtual void onResult(const NimBLEAdvertisedDevice *) {}
} NimBLEAdvertisedDeviceCallbacks;

#endif
