#ifndef String_class_h
#define String_class_h
#ifdef __cplusplus

#include "avr/pgmspace.h"

class __FlashStringHelper;
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper *>(text))
#define F(text)     FPSTR(text)

class String
{
public:
    String(const char *text = "");
    String(const char *text, unsigned length);
    String(const __FlashStringHelper *text);
    String(const String &other);
    explicit String(char letter);
    explicit String(unsigned char value, unsigned char base = 10);
    explicit String(int value, unsigned char base = 10);
    explicit String(unsigned value, unsigned char base = 10);
    explicit String(long value, unsigned char base = 10);
    explicit String(unsigned long value, unsigned char base = 10);
    explicit String(long long value, unsigned char base = 10);
    explicit String(unsigned long long value, unsigned char base = 10);
    explicit String(double value, unsigned char decimals = 2);
    ~String();

    String &operator=(const String &other);
    String &operator=(const char *text) { return *this = String(text); }

    /* The vendor's class takes a number here too, by way of its helper class for sums. */
    template <class T, class = decltype(T() * 1)> String &operator=(T value)
    {
        return *this = String(value);
    }

    bool concat(const String &other);
    bool concat(const char *text, unsigned length) { return concat(String(text, length)); }
    template <class T> bool concat(T value) { return concat(String(value)); }
    String &operator+=(const String &other) { return concat(other), *this; }
    template <class T> String &operator+=(T value) { return concat(value), *this; }

    unsigned length() const { return size; }
    bool isEmpty() const { return size == 0; }
    bool reserve(unsigned) { return true; }
    void clear() { remove(0); }
    explicit operator bool() const { return true; }

    const char *c_str() const { return letters; }
    char *begin() { return letters; }
    char *end() { return letters + size; }
    const char *begin() const { return letters; }
    const char *end() const { return letters + size; }
    char charAt(unsigned at) const { return at < size ? letters[at] : '\0'; }
    void setCharAt(unsigned at, char letter) { (*this)[at] = letter; }
    char operator[](unsigned at) const { return charAt(at); }
    char &operator[](unsigned at);
    void toCharArray(char *buffer, unsigned room, unsigned from = 0) const;
    void getBytes(unsigned char *buffer, unsigned room, unsigned from = 0) const;

    int compareTo(const String &other) const;
    bool equals(const String &other) const { return compareTo(other) == 0; }
    bool equalsIgnoreCase(const String &other) const;
    bool startsWith(const String &part, unsigned from = 0) const;
    bool endsWith(const String &part) const;
    bool operator==(const String &other) const { return equals(other); }
    bool operator!=(const String &other) const { return !equals(other); }
    bool operator<(const String &other) const { return compareTo(other) < 0; }
    bool operator>(const String &other) const { return compareTo(other) > 0; }
    bool operator<=(const String &other) const { return compareTo(other) <= 0; }
    bool operator>=(const String &other) const { return compareTo(other) >= 0; }

    int indexOf(const String &part, unsigned from = 0) const;
    int indexOf(char letter, unsigned from = 0) const { return indexOf(String(letter), from); }
    int lastIndexOf(const String &part, unsigned from = ~0U) const;
    int lastIndexOf(char letter, unsigned from = ~0U) const;
    String substring(unsigned from, unsigned to = ~0U) const;

    void replace(const String &part, const String &with);
    void replace(char letter, char with) { replace(String(letter), String(with)); }
    void remove(unsigned from, unsigned count = ~0U);
    void toLowerCase();
    void toUpperCase();
    void trim();

    long toInt() const { return strtol(letters, nullptr, 10); }
    double toDouble() const { return strtod(letters, nullptr); }
    float toFloat() const { return strtof(letters, nullptr); }

private:
    void append(const char *text, size_t length);

    char *letters = nullptr;
    unsigned size = 0;
};

using StringSumHelper = String;
#define emptyString String()

inline String operator+(const String &left, const String &right)
{
    String sum(left);
    return sum += right;
}

template <class T> String operator+(const String &left, T right)
{
    return left + String(right);
}

inline bool operator==(const char *left, const String &right)
{
    return right == left;
}

inline bool operator!=(const char *left, const String &right)
{
    return right != left;
}

inline String operator+(const char *left, const String &right)
{
    return String(left) + right;
}

template <class T, class = decltype(T() * 1)> String operator+(T left, const String &right)
{
    return String(left) + right;
}

#endif
#endif
