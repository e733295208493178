/* It moves no pins, and is one more serial port of the run's. */
#ifndef SoftwareSerial_h
#define SoftwareSerial_h

#include "Arduino.h"

#define SWSERIAL_8N1 SERIAL_8N1

class SoftwareSerial : public HardwareSerial
{
public:
    SoftwareSerial(int rx = -1, int tx = -1, bool = false) : HardwareSerial(rx, tx) {}
    template <typename... Settings> void begin(Settings... settings)
    {
        report_stand_in();
        HardwareSerial::begin(settings...);
    }
    bool listen() { return false; }
    bool isListening() { return true; }
    bool stopListening() { return true; }
    bool overflow() { return false; }

private:
    static void report_stand_in();
};

namespace EspSoftwareSerial
{
typedef SoftwareSerial UART;
}

#endif
