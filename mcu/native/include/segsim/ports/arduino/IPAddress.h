#ifndef IPAddress_h
#define IPAddress_h

#include "Print.h"

class IPAddress : public Printable
{
public:
    IPAddress(uint8_t a, uint8_t b, uint8_t c, uint8_t d) : bytes{a, b, c, d} {}
    IPAddress(uint32_t packed = 0) { memcpy(bytes, &packed, sizeof bytes); }

    operator uint32_t() const;
    uint8_t operator[](int at) const { return bytes[at]; }
    uint8_t &operator[](int at) { return bytes[at]; }
    bool fromString(const String &text);
    String toString() const;
    size_t printTo(Print &output) const override { return output.print(toString()); }

private:
    uint8_t bytes[4];
};

#ifndef INADDR_NONE
#define INADDR_NONE IPAddress()
#endif

#endif
