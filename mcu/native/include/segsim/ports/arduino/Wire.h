/* I2C, as a controller only. */
#ifndef TwoWire_h
#define TwoWire_h

#include "Arduino.h"

#define BUFFER_LENGTH 32
#define WIRE_HAS_END  1

class TwoWire : public Stream
{
public:
    constexpr explicit TwoWire(int number = 0) : bus(number % BUSES) {}

    bool begin();
    bool begin(int sda_pin, int scl_pin, uint32_t hertz = 0);
    void end();
    bool setPins(int sda_pin, int scl_pin) { return setSDA(sda_pin) && setSCL(scl_pin); }
    bool setSDA(int pin) { return sda = pin, true; }
    bool setSCL(int pin) { return scl = pin, true; }
    bool setClock(uint32_t hertz);
    uint32_t getClock() const;

    /* A transfer always gives up on a line that does not rise. */
    void setWireTimeout(uint32_t = 0, bool = false) {}
    void setTimeOut(uint16_t) {}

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

    static const int BUSES = 2, MOST_BYTES = 128;

private:
    bool connect(uint32_t hertz, uint64_t site);

    int bus, sda = -1, scl = -1;
    uint8_t address = 0;
    uint8_t output[MOST_BYTES] = {}, input[MOST_BYTES] = {};
    int queued = 0, received = 0, taken = 0;
};

extern TwoWire Wire, Wire1;

#endif
