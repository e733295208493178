/* I2C, as a controller only. The class has the calls of every core. */
#ifndef TwoWire_h
#define TwoWire_h

#include "Arduino.h"

#ifdef ARDUINO_ARCH_ESP32
#define I2C_BUFFER_LENGTH 128
#else
#define BUFFER_LENGTH 32
#endif
#define WIRE_HAS_END 1

class TwoWire : public Stream
{
public:
    constexpr TwoWire(uint8_t number = 0) : bus(number % BUSES) {}
    constexpr TwoWire(int sda_pin, int scl_pin) : bus(1), sda(sda_pin), scl(scl_pin) {}

    bool begin();
    bool begin(int own_address);
    bool begin(int sda_pin, int scl_pin, uint32_t hertz = 0);
    bool end();
    bool setPins(int sda_pin, int scl_pin) { return setSDA(sda_pin) && setSCL(scl_pin); }
    bool setSDA(int pin) { return sda = pin, true; }
    bool setSCL(int pin) { return scl = pin, true; }
    bool setClock(uint32_t hertz);
    uint32_t getClock() const;

    void setWireTimeout(uint32_t us = 25000, bool = false) { gives_up = us > 0; }
    bool getWireTimeoutFlag() const { return has_given_up; }
    void clearWireTimeoutFlag() { has_given_up = false; }
    void setTimeOut(uint16_t) {}
    size_t setBufferSize(size_t size) { return size; }

    /* Nothing else on the bus is a controller. */
    void onReceive(void (*)(int)) {}
    void onRequest(void (*)()) {}

    void beginTransmission(int target);
    uint8_t endTransmission(bool stop = true);
    uint8_t requestFrom(int target, int count, bool stop = true);

    using Print::write;
    size_t write(uint8_t value) override;
    size_t write(int value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned value) { return write(static_cast<uint8_t>(value)); }
    size_t write(long value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned long value) { return write(static_cast<uint8_t>(value)); }

    int available() override { return received - taken; }
    int read() override { return available() ? input[taken++] : -1; }
    int peek() override { return available() ? input[taken] : -1; }

    static const int BUSES = 2, MOST_BYTES = 256;

private:
    bool start(uint32_t hertz, uint64_t site);
    bool connect(bool pulls_up, uint64_t site);
    bool is_ready(uint64_t site);
    int finish(int result, uint64_t site);

    int bus, sda = -1, scl = -1;
    bool gives_up = false, has_given_up = false, write_is_deferred = false;
    uint8_t address = 0;
    uint8_t output[MOST_BYTES] = {}, input[MOST_BYTES] = {};
    int queued = 0, received = 0, taken = 0;
};

extern TwoWire Wire, Wire1;

#endif
