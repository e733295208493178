/*
 * Print, Stream and IPAddress. Display drivers derive from Print, so which write() is called, and
 * with how much, is as in the AVR core.
 */
#include <Arduino.h>
#include <IPAddress.h>
#include <time.h>

size_t Print::write(const uint8_t *bytes, size_t size)
{
    size_t written = 0;
    while (written < size && write(bytes[written]))
        written++;
    return written;
}

size_t Print::write(const char *text, size_t size)
{
    return write(reinterpret_cast<const uint8_t *>(text), size);
}

size_t Print::write(const char *text)
{
    return text ? write(text, strlen(text)) : 0;
}

size_t Print::print(const __FlashStringHelper *text)
{
    const auto *bytes = reinterpret_cast<const uint8_t *>(text);
    return Print::write(bytes, strlen(reinterpret_cast<const char *>(text)));
}

size_t Print::print(const String &text)
{
    return write(text.c_str(), text.length());
}

size_t Print::print(const char *text)
{
    return write(text);
}

size_t Print::print(char letter)
{
    return write(static_cast<uint8_t>(letter));
}

size_t Print::print(unsigned long value, int base)
{
    if (base == 0)
        return write(static_cast<uint8_t>(value));
    char text[sizeof value * CHAR_BIT + 1];
    return write(strupr(ultoa(value, text, base < 2 ? DEC : base)));
}

size_t Print::print(long value, int base)
{
    if (value >= 0 || base != DEC)
        return print(value < 0 ? static_cast<uint32_t>(value) : 0UL + value, base);
    size_t sign = print('-');
    return sign + print(0UL - value);
}

size_t Print::print(unsigned char value, int base)
{
    return print(0UL + value, base);
}

size_t Print::print(int value, int base)
{
    return print(long{value}, base);
}

size_t Print::print(unsigned value, int base)
{
    return print(0UL + value, base);
}

size_t Print::print(long long value, int base)
{
    return print(static_cast<long>(value), base);
}

size_t Print::print(unsigned long long value, int base)
{
    return print(static_cast<unsigned long>(value), base);
}

size_t Print::print(double value, int decimals)
{
    if (!isfinite(value) || fabs(value) > 4294967040.0)
        return print(isnan(value) ? "nan" : isinf(value) ? "inf" : "ovf");
    size_t printed = value < 0 ? print('-') : 0;
    double whole;
    double rest = modf(fabs(value) + 0.5 / pow(10, decimals), &whole);
    printed += print(static_cast<unsigned long>(whole));
    if (decimals > 0)
        printed += print('.');
    for (int place = 0; place < decimals; place++) {
        rest = modf(rest * 10, &whole);
        printed += print(static_cast<unsigned>(whole));
    }
    return printed;
}

size_t Print::print(const Printable &value)
{
    return value.printTo(*this);
}

size_t Print::print(struct tm *date, const char *format)
{
    char text[64];
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
    return write(text, strftime(text, sizeof text, format ? format : "%a %b %e %T %Y", date));
#pragma GCC diagnostic pop
}

size_t Print::println()
{
    return write("\r\n");
}

size_t Print::printf(const char *format, ...)
{
    char *text;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    if (length < 0)
        return 0;
    size_t written = write(text, length);
    free(text);
    return written;
}

/* Stream */

int Stream::timedPeek()
{
    for (unsigned long start = millis(); peek() < 0 && millis() - start < _timeout;)
        continue;
    return peek();
}

int Stream::timedRead()
{
    return timedPeek() < 0 ? -1 : read();
}

bool Stream::findUntil(const char *text, const char *end)
{
    String seen;
    for (int next;
         !seen.endsWith(text) && !(end && seen.endsWith(end)) && (next = timedRead()) >= 0;)
        seen += static_cast<char>(next);
    return seen.endsWith(text);
}

size_t Stream::readBytesUntil(int end, void *buffer, size_t size)
{
    size_t count = 0;
    for (int next; count < size && (next = timedRead()) >= 0 && next != end;)
        static_cast<uint8_t *>(buffer)[count++] = static_cast<uint8_t>(next);
    return count;
}

String Stream::readStringUntil(int end)
{
    String text;
    for (int next; (next = timedRead()) >= 0 && next != end;)
        text += static_cast<char>(next);
    return text;
}

String Stream::read_number(const char *letters)
{
    String text;
    for (int next; (next = timedPeek()) >= 0; read()) {
        if (next != 0 && strchr(letters, next))
            text += static_cast<char>(next);
        else if (!text.isEmpty())
            break;
    }
    return text;
}

/* IPAddress */

IPAddress::operator uint32_t() const
{
    uint32_t packed;
    memcpy(&packed, bytes, sizeof packed);
    return packed;
}

bool IPAddress::fromString(const String &text)
{
    const char *rest = text.c_str();
    for (int at = 0; at < 4; at++) {
        char *end;
        unsigned long value = strtoul(rest, &end, 10);
        if (!isDigit(*rest) || value > UINT8_MAX || *end != (at < 3 ? '.' : '\0'))
            return false;
        bytes[at] = static_cast<uint8_t>(value);
        rest = end + 1;
    }
    return true;
}

String IPAddress::toString() const
{
    return String(bytes[0]) + '.' + bytes[1] + '.' + bytes[2] + '.' + bytes[3];
}
