/* Erased at each boot. */
#ifndef EEPROM_h
#define EEPROM_h

#include "Arduino.h"

class EEPROMClass
{
public:
    EEPROMClass() { memset(cells, 0xff, sizeof cells); }

    bool begin(size_t = 0) { return true; }
    bool commit() { return true; }
    uint16_t length() const { return sizeof cells; }

    uint8_t &operator[](size_t at) { return cells[at % sizeof cells]; }
    uint8_t read(size_t at) { return (*this)[at]; }
    void write(size_t at, uint8_t value) { (*this)[at] = value; }
    void update(size_t at, uint8_t value) { write(at, value); }

    template <class T> T &get(size_t at, T &value)
    {
        for (size_t i = 0; i < sizeof value; i++)
            reinterpret_cast<uint8_t *>(&value)[i] = read(at + i);
        return value;
    }

    template <class T> const T &put(size_t at, const T &value)
    {
        for (size_t i = 0; i < sizeof value; i++)
            write(at + i, reinterpret_cast<const uint8_t *>(&value)[i]);
        return value;
    }

private:
    uint8_t cells[1024];
};

extern EEPROMClass EEPROM;

#endif
