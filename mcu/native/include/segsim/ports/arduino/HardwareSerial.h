/* Every port's output is the run's serial output. Nothing is ever received. */
#ifndef HardwareSerial_h
#define HardwareSerial_h

#include "Stream.h"

#define SERIAL_8N1 0x06

class HardwareSerial : public Stream
{
public:
    constexpr explicit HardwareSerial(int number) : port(number % PORTS) {}

    void begin(unsigned long baud, uint32_t format = SERIAL_8N1, int rx = -1, int tx = -1);
    void end() { begin(0); }
    operator bool() const { return true; }

    int available() override { return 0; }
    int read() override { return -1; }
    int peek() override { return -1; }

    using Print::write;
    size_t write(uint8_t value) override { return write(&value, 1); }
    size_t write(const uint8_t *bytes, size_t size) override;
    size_t write(int value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned value) { return write(static_cast<uint8_t>(value)); }
    size_t write(long value) { return write(static_cast<uint8_t>(value)); }
    size_t write(unsigned long value) { return write(static_cast<uint8_t>(value)); }
    int availableForWrite() override;
    void flush() override;

    static const int PORTS = 3;

private:
    int port;
};

extern HardwareSerial Serial, Serial1, Serial2;

#endif
