#include <EEPROM.h>

#include "mcu/native/arduino/cores/core.h"

EEPROMClass EEPROM;

namespace
{

const size_t MOST_BYTES = 4096;

size_t begun_bytes;

uint8_t *cells()
{
    static uint8_t bytes[MOST_BYTES];
    static bool is_erased;
    if (!is_erased) {
        memset(bytes, 0xff, sizeof bytes);
        segsim_vmcu_stand_in("EEPROM");
        is_erased = true;
    }
    return bytes;
}

} // namespace

bool EEPROMClass::begin(size_t size)
{
    begun_bytes = min(size, MOST_BYTES);
    return length() > 0;
}

uint16_t EEPROMClass::length() const
{
    size_t fixed_bytes = segsim_arduino_core()->eeprom_bytes;
    return static_cast<uint16_t>(fixed_bytes ? fixed_bytes : begun_bytes);
}

/* A real EEPROM's addresses wrap. One that is kept in flash reads 0 past what begin() gave it. */
uint8_t &EEPROMClass::operator[](size_t at)
{
    static uint8_t nowhere;
    if (at < length() || segsim_arduino_core()->eeprom_bytes)
        return cells()[at % length()];
    segsim_vmcu_advise("EEPROM was used beyond the size given to EEPROM.begin(), so it read 0");
    return nowhere = 0;
}

size_t EEPROMClass::readBytes(size_t at, void *bytes, size_t size)
{
    for (size_t index = 0; index < size; index++)
        static_cast<uint8_t *>(bytes)[index] = read(at + index);
    return size;
}

size_t EEPROMClass::writeBytes(size_t at, const void *bytes, size_t size)
{
    for (size_t index = 0; index < size; index++)
        write(at + index, static_cast<const uint8_t *>(bytes)[index]);
    return size;
}

String EEPROMClass::readString(size_t at)
{
    String text;
    for (; at < length(); at++) {
        if (read(at) == 0)
            return text;
        text += static_cast<char>(read(at));
    }
    return "";
}

size_t EEPROMClass::writeString(size_t at, const String &text)
{
    return writeBytes(at, text.c_str(), text.length() + 1) - 1;
}
