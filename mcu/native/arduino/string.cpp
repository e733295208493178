#include <Arduino.h>

#include "mcu/native/virtual_mcu/diagnostics.h"

namespace
{

/* Room for any integer in binary, and any double with 255 decimals. */
struct spelling {
    char text[600];
};

} // namespace

void String::append(const char *text, size_t length)
{
    /* `text` may be this string's own, so the old letters go last. */
    char *longer = static_cast<char *>(malloc(size + length + 1));
    if (!longer)
        segsim_vmcu_fault(0, "the firmware ran out of memory for a String");
    if (letters)
        memcpy(longer, letters, size);
    memcpy(longer + size, text, length);
    size += static_cast<unsigned>(length);
    longer[size] = '\0';
    free(letters);
    letters = longer;
}

String::String(const char *text, unsigned length)
{
    append(text ? text : "", text ? length : 0);
}

String::String(const char *text) : String(text, text ? static_cast<unsigned>(strlen(text)) : 0) {}

String::String(const __FlashStringHelper *text) : String(reinterpret_cast<const char *>(text)) {}

String::String(const String &other) : String(other.letters, other.size) {}

String::String(char letter) : String(&letter, 1) {}

String::String(long value, unsigned char base) : String(ltoa(value, spelling().text, base)) {}

String::String(unsigned long value, unsigned char base)
    : String(ultoa(value, spelling().text, base))
{
}

String::String(unsigned char value, unsigned char base) : String(long{value}, base) {}

String::String(int value, unsigned char base) : String(long{value}, base) {}

String::String(unsigned value, unsigned char base) : String(0UL + value, base) {}

String::String(long long value, unsigned char base) : String(static_cast<long>(value), base) {}

String::String(unsigned long long value, unsigned char base)
    : String(static_cast<unsigned long>(value), base)
{
}

String::String(double value, unsigned char decimals)
    : String(dtostrf(value, static_cast<signed char>(decimals + 2), decimals, spelling().text))
{
}

String::~String()
{
    free(letters);
}

String &String::operator=(const String &other)
{
    if (this != &other) {
        size = 0;
        concat(other);
    }
    return *this;
}

bool String::concat(const String &other)
{
    append(other.letters, other.size);
    return true;
}

char &String::operator[](unsigned at)
{
    static char nowhere;
    nowhere = '\0';
    return at < size ? letters[at] : nowhere;
}

void String::toCharArray(char *buffer, unsigned room, unsigned from) const
{
    if (buffer && room > 0)
        snprintf(buffer, room, "%s", from < size ? letters + from : "");
}

void String::getBytes(unsigned char *buffer, unsigned room, unsigned from) const
{
    toCharArray(reinterpret_cast<char *>(buffer), room, from);
}

int String::compareTo(const String &other) const
{
    return strcmp(letters, other.letters);
}

bool String::equalsIgnoreCase(const String &other) const
{
    return strcasecmp(letters, other.letters) == 0;
}

bool String::startsWith(const String &part, unsigned from) const
{
    return from <= size && strncmp(letters + from, part.letters, part.size) == 0;
}

bool String::endsWith(const String &part) const
{
    return part.size <= size && startsWith(part, size - part.size);
}

int String::indexOf(const String &part, unsigned from) const
{
    const char *found = from < size ? strstr(letters + from, part.letters) : nullptr;
    return found ? static_cast<int>(found - letters) : -1;
}

int String::lastIndexOf(const String &part, unsigned from) const
{
    int at = static_cast<int>(min(from, size));
    while (at >= 0 && !startsWith(part, at))
        at--;
    return at;
}

int String::lastIndexOf(char letter, unsigned from) const
{
    return lastIndexOf(String(letter), from);
}

String String::substring(unsigned from, unsigned to) const
{
    unsigned first = min(min(from, to), size), last = min(max(from, to), size);
    return {letters + first, last - first};
}

void String::replace(const String &part, const String &with)
{
    String result;
    unsigned from = 0;
    for (int at; part.size > 0 && (at = indexOf(part, from)) >= 0; from = at + part.size)
        result += substring(from, at) + with;
    *this = result + substring(from);
}

void String::remove(unsigned from, unsigned count)
{
    if (from < size)
        *this = substring(0, from) + substring(from + min(count, size - from));
}

void String::toLowerCase()
{
    strlwr(letters);
}

void String::toUpperCase()
{
    strupr(letters);
}

void String::trim()
{
    unsigned first = 0, last = size;
    while (first < last && isSpace(static_cast<unsigned char>(letters[first])))
        first++;
    while (last > first && isSpace(static_cast<unsigned char>(letters[last - 1])))
        last--;
    *this = substring(first, last);
}
