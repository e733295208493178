/*
 * Every port's output is the run's serial output. What a scenario types goes to Serial, or to the
 * other ports if the sketch never reads Serial.
 */
#ifndef HardwareSerial_h
#define HardwareSerial_h

#include "Stream.h"

#define SERIAL_8N1 0x06
#define SERIAL_8N2 0x0e
#define SERIAL_8E1 0x26
#define SERIAL_8O1 0x36

class HardwareSerial : public Stream
{
public:
    constexpr HardwareSerial(int number) : port(number % PORTS) {}
    constexpr HardwareSerial(int, int) : port(PORTS - 1) {} /* by its pins, on an STM32 */

    void begin(unsigned long baud = 115200, uint32_t format = SERIAL_8N1, int rx = -1, int tx = -1,
               bool inverted = false);
    void end();
    operator bool() const { return true; }
    void setDebugOutput(bool) {}
    size_t setRxBufferSize(size_t size) { return size; }
    size_t setTxBufferSize(size_t size) { return size; }
    bool setRX(int) { return true; }
    bool setTX(int) { return true; }

    int available() override;
    int read() override;
    int peek() override;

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
