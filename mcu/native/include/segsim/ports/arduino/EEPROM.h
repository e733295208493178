/* It is kept in memory, and is erased at each boot. */
#ifndef EEPROM_h
#define EEPROM_h

#include "Arduino.h"

class EEPROMClass
{
public:
    bool begin(size_t size = 0);
    bool commit() { return length() > 0; }
    void end() {}
    uint16_t length() const;

    uint8_t &operator[](size_t at);
    uint8_t read(size_t at) { return (*this)[at]; }
    void write(size_t at, uint8_t value) { (*this)[at] = value; }
    void update(size_t at, uint8_t value) { write(at, value); }

    size_t readBytes(size_t at, void *bytes, size_t size);
    size_t writeBytes(size_t at, const void *bytes, size_t size);
    String readString(size_t at);
    size_t writeString(size_t at, const String &text);

    template <class T> T &get(size_t at, T &value)
    {
        return readBytes(at, &value, sizeof value), value;
    }

    template <class T> const T &put(size_t at, const T &value)
    {
        return writeBytes(at, &value, sizeof value), value;
    }

#define SEGSIM_EEPROM_TYPE(Name, type)               \
    type read##Name(size_t at)                       \
    {                                                \
        type value = 0;                              \
        return get(at, value);                       \
    }                                                \
    size_t write##Name(size_t at, type value)        \
    {                                                \
        return writeBytes(at, &value, sizeof value); \
    }

    SEGSIM_EEPROM_TYPE(Bool, bool)
    SEGSIM_EEPROM_TYPE(Byte, uint8_t)
    SEGSIM_EEPROM_TYPE(Char, int8_t)
    SEGSIM_EEPROM_TYPE(UChar, uint8_t)
    SEGSIM_EEPROM_TYPE(Short, int16_t)
    SEGSIM_EEPROM_TYPE(UShort, uint16_t)
    SEGSIM_EEPROM_TYPE(Int, int32_t)
    SEGSIM_EEPROM_TYPE(UInt, uint32_t)
    SEGSIM_EEPROM_TYPE(Long, int32_t)
    SEGSIM_EEPROM_TYPE(ULong, uint32_t)
    SEGSIM_EEPROM_TYPE(Float, float)
    SEGSIM_EEPROM_TYPE(Double, double)
};

extern EEPROMClass EEPROM;

#endif
