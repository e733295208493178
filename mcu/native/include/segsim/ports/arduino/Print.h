#ifndef Print_h
#define Print_h

#include "WString.h"

#define BIN 2
#define OCT 8
#define DEC 10
#define HEX 16

class Print;
struct tm;

class Printable
{
public:
    virtual size_t printTo(Print &output) const = 0;
};

class Print
{
public:
    virtual size_t write(uint8_t value) = 0;
    virtual size_t write(const uint8_t *bytes, size_t size);
    size_t write(const char *text);
    size_t write(const char *text, size_t size);
    virtual int availableForWrite() { return 0; }
    virtual void flush() {}
    int getWriteError() const { return write_error; }
    void clearWriteError() { write_error = 0; }

    size_t print(const __FlashStringHelper *text);
    size_t print(const String &text);
    size_t print(const char *text);
    size_t print(char letter);
    size_t print(unsigned char value, int base = DEC);
    size_t print(int value, int base = DEC);
    size_t print(unsigned value, int base = DEC);
    size_t print(long value, int base = DEC);
    size_t print(unsigned long value, int base = DEC);
    size_t print(long long value, int base = DEC);
    size_t print(unsigned long long value, int base = DEC);
    size_t print(double value, int decimals = 2);
    size_t print(const Printable &value);
    size_t print(struct tm *date, const char *format = nullptr);

    size_t println();
    size_t println(const __FlashStringHelper *text) { return end_line(print(text)); }
    size_t println(const String &text) { return end_line(print(text)); }
    size_t println(const char *text) { return end_line(print(text)); }
    size_t println(char letter) { return end_line(print(letter)); }
    size_t println(const Printable &value) { return end_line(print(value)); }
    size_t println(struct tm *date, const char *format = nullptr)
    {
        return end_line(print(date, format));
    }
    size_t println(unsigned char n, int base = DEC) { return end_line(print(n, base)); }
    size_t println(int n, int base = DEC) { return end_line(print(n, base)); }
    size_t println(unsigned n, int base = DEC) { return end_line(print(n, base)); }
    size_t println(long n, int base = DEC) { return end_line(print(n, base)); }
    size_t println(unsigned long n, int base = DEC) { return end_line(print(n, base)); }
    size_t println(long long n, int base = DEC) { return end_line(print(n, base)); }
    size_t println(unsigned long long n, int base = DEC) { return end_line(print(n, base)); }
    size_t println(double value, int decimals = 2) { return end_line(print(value, decimals)); }

    __attribute__((format(printf, 2, 3))) size_t printf(const char *format, ...);

protected:
    void setWriteError(int error = 1) { write_error = error; }

private:
    size_t end_line(size_t printed) { return printed + println(); }

    int write_error = 0;
};

#endif
